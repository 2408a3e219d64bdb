import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { ArgumentsOf, Command, Events, ResultOf } from '../../shared/requests';
import { UserError } from '../../shared/user-error';
import { createAdapter } from './adapter';

/** An adapter in this process, with a typed client in front, for the commands that run without a window. */
export class LocalClient {
  private readonly adapter = createAdapter((message) => this.receive(message));
  private readonly waiting = new Map<number, (response: Dap.Response) => void>();
  private readonly listeners: { event: string; listener: (body: never) => void }[] = [];
  private lastSeq = 0;

  /** Rejects with a UserError. */
  request<C extends Command>(command: C, args: ArgumentsOf<C>): Promise<ResultOf<C>> {
    const seq = ++this.lastSeq;
    return new Promise((resolve, reject) => {
      this.waiting.set(seq, ({ success, body, message }) => (success ? resolve(body) : reject(new UserError(message))));
      this.adapter.receive({ seq, type: 'request', command, arguments: args });
    });
  }

  on<Name extends keyof Events>(event: Name, listener: (body: Events[Name]) => void): void {
    this.listeners.push({ event, listener });
  }

  /** Feeds this process's stdin to a program that was launched with `keepInputOpen`. */
  forwardInput(): void {
    const send = (args: ArgumentsOf<'bindscope/input'>): void => {
      this.request('bindscope/input', args).catch(() => process.stdin.destroy());
    };
    process.stdin.on('data', (bytes: Buffer) => send({ base64: bytes.toString('base64') }));
    process.stdin.on('end', () => send({ end: true })).on('error', () => send({ end: true }));
  }

  setCongested(congested: boolean): void {
    this.adapter.setCongested(congested);
  }

  dispose(): Promise<void> {
    return this.adapter.dispose();
  }

  private receive(message: Dap.Response | Dap.Event): void {
    if ('event' in message) {
      for (const { event, listener } of this.listeners) if (event === message.event) listener(message.body as never);
    } else {
      this.waiting.get(message.request_seq)?.(message);
      this.waiting.delete(message.request_seq);
    }
  }
}
