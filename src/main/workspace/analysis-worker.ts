import { parentPort } from 'node:worker_threads';
import type { Analysis } from '../../shared/analysis';
import { messageOf } from '../../shared/user-error';
import { analysis } from '../analysis';

export interface AnalysisJob {
  name: keyof Analysis;
  args: unknown[];
}

export type AnalysisAnswer = { value: unknown } | { failure: string };

async function answer({ name, args }: AnalysisJob): Promise<AnalysisAnswer> {
  try {
    return { value: await Reflect.apply(analysis[name], analysis, args) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

parentPort?.on('message', async (job: AnalysisJob) => parentPort?.postMessage(await answer(job)));
