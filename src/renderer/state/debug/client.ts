import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { ArgumentsOf, Command, Events, ResultOf } from '../../../shared/requests';
import type { Channel } from '../bridge';

export type DebugEvent = { [Name in keyof Events]: { event: Name; body: Events[Name] } }[keyof Events];

interface Waiting {
  resolve(body: unknown): void;
  reject(error: Error): void;
}

/** One DAP connection. Once closed it delivers nothing more, so an old run cannot reach the window. */
export class DapClient {
  private closed = false;
  private readonly waiting = new Map<number, Waiting>();

  constructor(
    readonly channel: Channel,
    public onEvent: (event: DebugEvent) => void,
    private nextSeq = 1,
  ) {
    channel.onMessage = (message) => this.receive(message);
    // Losing the channel counts as the program's end.
    channel.onClose = () => {
      this.receive({ type: 'event', event: 'terminated' });
      this.close();
    };
  }

  /** Aborting `signal` asks the adapter to cancel; the promise still settles with the adapter's answer. */
  request<C extends Command>(command: C, args: ArgumentsOf<C>, signal?: AbortSignal): Promise<ResultOf<C>> {
    if (this.closed) return Promise.reject(new Error('The program has ended.'));
    const seq = this.nextSeq++;
    const cancel = (): void => this.notify('cancel', { requestId: seq });
    signal?.addEventListener('abort', cancel);
    return new Promise<ResultOf<C>>((resolve, reject) => {
      this.waiting.set(seq, { resolve: (body) => resolve(body as ResultOf<C>), reject });
      this.channel.send({ seq, type: 'request', command, arguments: args });
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  /** For a request that only fails when the program has gone, which is reported anyway. */
  notify<C extends Command>(command: C, args: ArgumentsOf<C>): void {
    this.request(command, args).catch(() => undefined);
  }

  receive(message: unknown): void {
    if (this.closed) return;
    const { type } = message as Dap.ProtocolMessage;
    if (type === 'event') this.onEvent(message as DebugEvent);
    if (type === 'response') this.settle(message as Dap.Response);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.channel.close();
    for (const { reject } of this.waiting.values()) reject(new Error('The program has ended.'));
    this.waiting.clear();
  }

  private settle(response: Dap.Response): void {
    const waiting = this.waiting.get(response.request_seq);
    this.waiting.delete(response.request_seq);
    if (response.success) waiting?.resolve(response.body);
    else waiting?.reject(new Error(response.message ?? `The ${response.command} request failed.`));
  }
}
