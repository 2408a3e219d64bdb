import type { Socket } from 'node:net';
import * as z from 'zod';
import { LineReader } from '../lines';
import { MAX_MESSAGE_BYTES } from '../process-link';

// What a session and `bindscope exec` say to each other, as lines of JSON. `agent` numbers the Ruby processes.

export const PROTOCOL = 1;
const MAX_GREETING_BYTES = 4096;

/** With `check`, the connection only finds out whether it would be let in. */
export const greeting = z.object({
  bindscope: z.number(),
  token: z.string().optional(),
  check: z.boolean().optional(),
});
export const verdict = z.union([z.object({ refused: z.string() }), z.object({ ruby: z.string() })]);

export const fromSession = z.discriminatedUnion('type', [
  z.object({ type: z.literal('message'), agent: z.number(), text: z.string().regex(/^\{[^\n]*$/) }),
  z.object({ type: z.literal('cancel'), agent: z.number() }),
  z.object({ type: z.literal('interrupt') }),
  z.object({ type: z.literal('terminate') }),
]);

export const fromProgram = z.discriminatedUnion('type', [
  z.object({ type: z.literal('opened'), agent: z.number() }),
  z.object({ type: z.literal('message'), agent: z.number(), text: z.string() }),
  z.object({ type: z.literal('closed'), agent: z.number() }),
  z.object({ type: z.literal('exited'), code: z.number(), failure: z.string().optional() }),
]);

export type FromSession = z.infer<typeof fromSession>;
export type FromProgram = z.infer<typeof fromProgram>;

/** One end of the connection. Until the other is trusted, it may send very little. */
export class Peer<Outgoing> {
  private readonly reader: LineReader;
  private readonly early: unknown[] = [];
  private receiver?: (message: unknown) => void;

  constructor(readonly socket: Socket) {
    this.reader = new LineReader(MAX_GREETING_BYTES, (line) => this.deliver(line), () => socket.destroy());
    socket.setNoDelay(true).on('data', (chunk: Buffer) => this.reader.push(chunk)).on('error', () => socket.destroy());
  }

  /** Quoting an agent's message can double its size. */
  trust(): void {
    this.reader.limit = 2 * MAX_MESSAGE_BYTES + MAX_GREETING_BYTES;
  }

  /** A line that is not JSON arrives as undefined. Without a receiver, messages wait for the next. */
  receiveWith(receiver: ((message: unknown) => void) | undefined): void {
    this.receiver = receiver;
    while (this.receiver && this.early.length > 0) this.receiver(this.early.shift());
  }

  send(message: Outgoing): void {
    if (this.socket.writable) this.socket.write(`${JSON.stringify(message)}\n`);
  }

  private deliver(line: string): void {
    let message: unknown;
    try {
      message = JSON.parse(line);
    } catch {
      message = undefined;
    }
    if (this.receiver) this.receiver(message);
    else this.early.push(message);
  }
}
