import { UserError } from '../../../../shared/user-error';
import type { Command } from '../../../protocol/define';
import type { AgentLink, AgentListener } from '../../agent-link';
import type { Copy } from './copy';

const COPY_ENDED = 'The copy of the past that was answering has ended. Go to a position again.';
const ID = /^\{"id":(-?\d+)/;

interface Reply {
  result?: unknown;
  error?: string;
}

/**
 * One process's channel, on which a landing can answer in place of the live agent. The history's own requests have
 * negative ids, and their answers never reach the session.
 */
export class SwitchedLink {
  /** Sees each event first, and returns true if it was for the history alone. */
  intercept?: (message: string) => boolean;
  onClosed?: () => void;
  isLive = true;
  private listener?: AgentListener;
  private landing?: { copy: Copy; unanswered: Set<number>; hasEnded: boolean };
  private readonly own = new Map<number, (reply: Reply) => void>();
  private lastOwnId = 0;

  constructor(private readonly live: AgentLink) {}

  get inPast(): boolean {
    return this.landing !== undefined;
  }

  listen(listener: AgentListener): void {
    this.listener = listener;
    if (!this.isLive) return;
    this.live.listen({
      message: (message) => this.receive(message),
      closed: () => {
        this.isLive = false;
        this.close();
        this.onClosed?.();
      },
    });
  }

  send(message: string): void {
    const { landing } = this;
    if (!landing) return this.isLive ? this.live.send(message) : this.refuse(idOf(message), 'The program has ended.');
    if (landing.hasEnded) return this.refuse(idOf(message), COPY_ENDED);
    landing.unanswered.add(idOf(message));
    landing.copy.send(message);
  }

  cancel(): void {
    if (this.landing) this.landing.copy.send('!cancel');
    else if (this.isLive) this.live.cancel();
  }

  /** `atOnce` gets the result before any later message is delivered. */
  request<Args, Result>(
    { name }: Command<Args, Result>,
    args: Args,
    atOnce?: (result: Result) => void,
  ): Promise<Result> {
    const id = --this.lastOwnId;
    return new Promise((resolve, reject) => {
      this.own.set(id, ({ result, error }) => {
        if (error !== undefined) return reject(new UserError(error));
        atOnce?.(result as Result);
        resolve(result as Result);
      });
      this.send(JSON.stringify({ id, command: name, args }));
    });
  }

  /** With no copy, the live agent answers again. */
  switchTo(copy: Copy | undefined): void {
    const left = this.landing;
    this.landing = undefined;
    left?.copy.kill();
    for (const id of left?.unanswered ?? []) this.refuse(id, 'cancelled');
    left?.unanswered.clear();
    if (!copy) return;

    const landing = { copy, unanswered: new Set<number>(), hasEnded: false };
    this.landing = landing;
    copy.onLine = (line) => {
      landing.unanswered.delete(idOf(line));
      if (!line.startsWith('!')) this.receive(line);
    };
    copy.ended.finally(() => {
      landing.hasEnded = true;
      for (const id of landing.unanswered) this.refuse(id, COPY_ENDED);
    }).catch(() => {});
  }

  /** Tells the session that no agent is left. */
  close(): void {
    const { listener } = this;
    this.listener = undefined;
    this.switchTo(undefined);
    for (const id of this.own.keys()) this.refuse(id, 'The program has ended.');
    listener?.closed();
  }

  private refuse(id: number, error: string): void {
    queueMicrotask(() => this.receive(JSON.stringify({ id, error })));
  }

  private receive(message: string): void {
    const id = this.own.size > 0 ? idOf(message) : 0;
    if (id >= 0) return this.intercept?.(message) ? undefined : this.listener?.message(message);
    this.own.get(id)?.(JSON.parse(message) as Reply);
    this.own.delete(id);
  }
}

function idOf(message: string): number {
  return Number(ID.exec(message)?.[1] ?? 0);
}
