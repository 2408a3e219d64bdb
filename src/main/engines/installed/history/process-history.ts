import { UserError } from '../../../../shared/user-error';
import type { Moment } from '../../../protocol/history';
import type { AgentLink } from '../../agent-link';
import type { History, HistoryQueries, Query, Reach } from '../../history';
import type { Checkpoint, Checkpoints } from './checkpoints';
import type { Copy } from './copy';
import type { SwitchedLink } from './switched-link';

/** A copy that waits for a lock of a thread that it has lost would never answer. */
const LANDING_PATIENCE_MS = 30_000;

export type Answers = {
  [Name in Query]?: (args: Parameters<HistoryQueries[Name]>[0]) =>
    ReturnType<HistoryQueries[Name]> | Promise<ReturnType<HistoryQueries[Name]>>;
};

/** What a history needs of its run. */
export interface RunHooks {
  pastOutput(stream: 'stdout' | 'stderr', bytes: Buffer): void;
  reopen(): AgentLink;
  leave(): void;
}

/** The recorded past of one process on the installed engine. */
export abstract class ProcessHistory implements History {
  abstract readonly reach: Reach;
  readonly cannotBranch = 'Continue from here is not possible on an installed Ruby: files, databases and other ' +
    'processes have moved on, and the past has no connection to them.';

  position = 0;
  lost?: string;
  onLost?: (reason: string) => void;
  onNotice?: (text: string) => void;
  /** The stop that the live program made last. */
  protected lastStop?: Required<Moment>;
  protected searches = new AbortController();
  protected abstract readonly answers: Answers;
  private visited = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    protected readonly link: SwitchedLink,
    readonly checkpoints: Checkpoints,
    private readonly run: RunHooks,
  ) {}

  get inPast(): boolean {
    return this.link.inPast;
  }

  /** An upper bound on the memory that this checkpoint adds. */
  abstract growthBy(checkpoint: Checkpoint): number;

  /** The position of the next message from the agent is known. */
  reached(moment: Moment): void {
    if (moment.stop) this.lastStop = { position: moment.position, stop: moment.stop };
  }

  /** Positions a landing's message. */
  stamp(position = this.inPast ? this.visited : this.position): void {
    this.position = position;
  }

  ask<Name extends Query>(
    name: Name,
    args: Parameters<HistoryQueries[Name]>[0],
  ): Promise<ReturnType<HistoryQueries[Name]>> {
    const { signal } = this.searches;
    const answer = async (): Promise<ReturnType<HistoryQueries[Name]>> => {
      if (this.lost) throw new UserError(this.lost);
      const query: Answers[Name] = this.answers[name];
      if (!query) throw new UserError(name === 'branch' ? this.cannotBranch : 'This needs every line to be recorded.');
      signal.throwIfAborted();
      return query(args);
    };
    if (name === 'extent' || name === 'timeline') return answer();
    const answered = this.queue.then(answer);
    this.queue = answered.catch(() => {});
    return answered;
  }

  abort(): void {
    this.searches.abort(new UserError(this.lost ?? 'The search was given up.'));
    this.searches = new AbortController();
  }

  reopen(): AgentLink {
    return this.run.reopen();
  }

  leave(): void {
    this.run.leave();
  }

  close(reason: string): void {
    if (this.lost) return;
    this.lost = reason;
    this.abort();
    this.checkpoints.close();
  }

  /** Waits for the copy's last word before it lands or ends, and lets it answer for the program if it has landed. */
  protected async enter(copy: Copy, position: number): Promise<string> {
    const { signal } = this.searches;
    const kill = (): void => copy.kill();
    const timer = setTimeout(kill, LANDING_PATIENCE_MS);
    signal.addEventListener('abort', kill);
    const word = await Promise.race([new Promise<string>((heard) => (copy.onLine = heard)), copy.ended.then(() => '')]);
    clearTimeout(timer);
    signal.removeEventListener('abort', kill);
    if (word !== '!landed') kill();
    signal.throwIfAborted();
    if (word !== '!landed') return word;

    copy.onOutput = (stream, bytes) => this.run.pastOutput(stream, bytes);
    this.link.switchTo(copy);
    this.position = this.visited = position;
    return word;
  }

  protected returnToPresent(): number {
    this.link.switchTo(undefined);
    return (this.position = this.lastStop?.position ?? 0);
  }
}
