import * as z from 'zod';
import { UserError } from '../../shared/user-error';
import type { RunInTerminal } from '../engines/engine';

const responseShape = z.object({
  type: z.literal('response'),
  request_seq: z.number(),
  success: z.boolean(),
  message: z.string().nullish(),
});

/** What the adapter asks of its client. */
export class ReverseRequests {
  hasTerminal = false;
  /** The window knows which of Bindscope's own requests move the program. An editor does not. */
  knowsOwnRequests = false;
  private readonly waiting = new Map<number, (response: z.infer<typeof responseShape>) => void>();

  /** `send` answers with the request's `seq`. */
  constructor(private readonly send: (command: string, args: object) => number) {}

  receive(message: unknown): void {
    const response = responseShape.safeParse(message).data;
    if (!response) return;
    this.waiting.get(response.request_seq)?.(response);
    this.waiting.delete(response.request_seq);
  }

  /** For a launch's `console`. Undefined when the output should come as events. */
  terminalFor(console: string | undefined): RunInTerminal | undefined {
    const kind = /^(integrated|external)Terminal$/.exec(console ?? '')?.[1];
    if (!kind || !this.hasTerminal) return undefined;
    return (command) => new Promise<void>((resolve, reject) => {
      this.waiting.set(this.send('runInTerminal', { kind, title: 'Bindscope', ...command }), ({ success, message }) => {
        if (success) resolve();
        else reject(new UserError(`The client could not open a terminal${message ? `: ${message}` : '.'}`));
      });
    });
  }
}
