import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { analysisArguments } from '../../shared/bridge';
import type { WindowAnalysis } from '../../shared/bridge-types';
import type { AnalysisAnswer, AnalysisJob, Searches } from './analysis-worker';

const LARGE_TEXT = 100_000;

/** Runs jobs in turn in a worker, which starts on first use and is replaced after a failure. */
class AnalysisThread {
  private worker?: Worker;
  private lastJob: Promise<unknown> = Promise.resolve();

  run(job: AnalysisJob): Promise<unknown> {
    const result = this.lastJob.then(() => this.runNow(job));
    this.lastJob = result.catch(() => this.discardWorker());
    return result;
  }

  private async runNow(job: AnalysisJob): Promise<unknown> {
    this.worker ??= new Worker(join(__dirname, 'analysis-worker.js'));
    this.worker.unref();
    this.worker.postMessage(job);
    const [answer] = (await once(this.worker, 'message')) as [AnalysisAnswer];
    if ('failure' in answer) throw new Error(answer.failure);
    return answer.value;
  }

  private discardWorker(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

// A large file must not keep the console waiting to learn whether its input is complete.
const threads = { small: new AnalysisThread(), large: new AnalysisThread(), search: new AnalysisThread() };

export function search<Name extends keyof Searches>(
  name: Name,
  ...args: Parameters<Searches[Name]>
): Promise<Awaited<ReturnType<Searches[Name]>>> {
  return threads.search.run({ name, args }) as Promise<Awaited<ReturnType<Searches[Name]>>>;
}

export function analyze({ name, args }: AnalysisJob<keyof WindowAnalysis>): Promise<unknown> {
  const checked = analysisArguments[name].parse(args);
  return threads[checked[0].length > LARGE_TEXT ? 'large' : 'small'].run({ name, args: checked });
}
