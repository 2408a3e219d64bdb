import * as z from 'zod';
import { UserError } from '../../shared/user-error';
import type { RecordableLink } from '../engines/history';
import type { AgentEvent, Command } from '../protocol/define';

const agentMessage = z.union([
  z.object({ id: z.number(), result: z.unknown().optional(), error: z.string().optional() }),
  z.object({ event: z.string(), body: z.unknown().optional() }),
]);

/** A cancel that lands just before the evaluation begins is lost, so it is repeated. */
const CANCEL_REPEAT_MS = 100;

type Sent<Args> = [Args] extends [void] ? [args?: Args, signal?: AbortSignal] : [args: Args, signal?: AbortSignal];

interface Pending {
  resolve(result: unknown): void;
  reject(error: Error): void;
  cancellable: boolean;
  cancelled: boolean;
}

export interface AgentObserver {
  malformed(message: string): void;
  closed(): void;
}

/** Requests to the agent in one Ruby process, which answers them in order. */
export class AgentConnection {
  private readonly pending = new Map<number, Pending>();
  private readonly listeners = new Map<string, ((body: unknown) => void)[]>();
  private lastId = 0;
  private closed = false;
  private canceller?: NodeJS.Timeout;

  constructor(readonly link: RecordableLink, private readonly observer: AgentObserver) {
    link.listen({ message: (message) => this.receive(message), closed: () => this.close() });
  }

  /** Pass `signal` for a request that runs the program's code. Rejects with a UserError. */
  request<Args, Result>(command: Command<Args, Result>, ...[args, signal]: Sent<NoInfer<Args>>): Promise<Result> {
    if (this.closed) return Promise.reject(new UserError('The program has ended.'));
    if (signal?.aborted) return Promise.reject(new UserError('cancelled'));
    const id = ++this.lastId;
    return new Promise<unknown>((resolve, reject) => {
      const pending = { resolve, reject, cancellable: signal !== undefined, cancelled: false };
      this.pending.set(id, pending);
      signal?.addEventListener('abort', () => this.cancel(pending), { once: true });
      this.link.send(JSON.stringify({ id, command: command.name, args }));
    }) as Promise<Result>;
  }

  /** For a request whose effect shows as a later event, or not at all if the program ends first. */
  post<Args>(command: Command<Args, void>, ...sent: Sent<NoInfer<Args>>): void {
    this.request(command, ...sent).catch((error: Error) => {
      if (!this.closed) this.observer.malformed(error.message);
    });
  }

  /** A listener that throws marks the event as malformed. */
  on<Body>({ name, body }: AgentEvent<Body>, listener: (body: Body) => void): void {
    this.listeners.set(name, [...(this.listeners.get(name) ?? []), (sent) => listener(body.parse(sent))]);
  }

  cancelEvaluations(): void {
    for (const pending of this.pending.values()) if (pending.cancellable) this.cancel(pending);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    clearTimeout(this.canceller);
    for (const pending of this.pending.values()) pending.reject(new UserError('The program has ended.'));
    this.pending.clear();
    this.observer.closed();
  }

  private cancel(pending: Pending): void {
    pending.cancelled = true;
    this.cancelRunningRequest();
  }

  private cancelRunningRequest(): void {
    clearTimeout(this.canceller);
    const [running] = this.pending.values();
    if (!running?.cancelled) return;
    this.link.cancel();
    this.canceller = setTimeout(() => this.cancelRunningRequest(), CANCEL_REPEAT_MS);
  }

  private receive(line: string): void {
    if (this.closed) return;
    const message = agentMessage.safeParse(parseJson(line)).data;
    if (!message) return this.observer.malformed(`Bindscope's agent sent a message that makes no sense.`);
    if ('event' in message) return this.hear(message.event, message.body ?? {});

    const pending = this.pending.get(message.id);
    this.pending.delete(message.id);
    if (message.error === undefined) pending?.resolve(message.result);
    else pending?.reject(new UserError(message.error));
    this.cancelRunningRequest();
  }

  private hear(name: string, body: unknown): void {
    try {
      for (const listener of this.listeners.get(name) ?? []) listener(body);
    } catch {
      this.observer.malformed(`Bindscope's agent sent a "${name}" event that makes no sense.`);
    }
  }
}

/** For a setting that finds its program gone. The next run gets it. */
export function programEnded(): void {}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
