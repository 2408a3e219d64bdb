import { UserError } from '../../../shared/user-error';
import type { AgentLink } from '../engine';
import type { History, HistoryQueries, Query } from '../history';
import type { Answer } from './protocol';
import type { RubyWorker } from './ruby-worker';

export interface EndedRun {
  reopen(): AgentLink;
  leave(): void;
}

/** The main thread's end of the history, which the worker keeps. */
export class WorkerHistory implements History {
  readonly reach = 'lines';
  position = 0;
  inPast = false;
  lost?: string;
  onLost?: (reason: string) => void;
  private readonly pending = new Map<number, (answer: Pick<Answer, 'result' | 'error'>) => void>();
  private lastId = 0;

  constructor(private readonly worker: RubyWorker, private readonly run: EndedRun) {}

  ask<Name extends Query>(
    name: Name,
    args: Parameters<HistoryQueries[Name]>[0],
  ): Promise<ReturnType<HistoryQueries[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.lost) return reject(new UserError(this.lost));
      const release = this.worker.keepAlive();
      this.pending.set(++this.lastId, ({ result, error }) => {
        release();
        if (error !== undefined) return reject(new UserError(error));
        if (name === 'returnToPresent' || name === 'branch') this.position = result as number;
        if (name === 'land' || name === 'returnToPresent' || name === 'branch') this.inPast = name === 'land';
        resolve(result as ReturnType<HistoryQueries[Name]>);
      });
      this.worker.send({ kind: 'query', id: this.lastId, name, args });
    });
  }

  abort(): void {
    this.worker.send({ kind: 'abort' });
  }

  reopen(): AgentLink {
    return this.run.reopen();
  }

  leave(): void {
    this.run.leave();
  }

  receive(answer: Answer): void {
    this.pending.get(answer.id)?.(answer);
    this.pending.delete(answer.id);
  }

  /** No query can be answered from now on. */
  close(reason: string): void {
    this.lost ??= reason;
    for (const settle of this.pending.values()) settle({ error: this.lost });
    this.pending.clear();
  }
}
