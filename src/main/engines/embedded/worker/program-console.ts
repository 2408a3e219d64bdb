import { orderlyInterruptAddress } from '../vm/interrupts';
import type { Memory } from '../vm/memory';
import { fail } from '../wasi/errno';
import type { Reply } from '../wasi/reply';
import type { Console } from '../wasi/system';
import type { Mailbox } from './mailbox';
import type { Requests } from './requests';

const OUTPUT_CHUNK = 64 << 10;
const END_OF_INPUT = new Uint8Array(0);

/** The program's stdio, carried over the mailbox. */
export class ProgramConsole implements Console {
  isTerminal = false;
  onOutput: () => void = () => {};
  private readonly input: Uint8Array[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly reply: Reply,
    private readonly mailbox: Mailbox,
    private readonly requests: Requests,
  ) {}

  addInput(bytes: Uint8Array): void {
    if (bytes.length > 0) this.input.push(bytes);
  }

  endInput(): void {
    this.input.push(END_OF_INPUT);
  }

  read(limit: number): Uint8Array {
    this.wait(Infinity, true);
    const bytes = this.input[0] as Uint8Array;
    if (bytes.length > limit) this.input[0] = bytes.subarray(limit);
    else if (bytes !== END_OF_INPUT || this.isTerminal) this.input.shift();
    return bytes.subarray(0, limit);
  }

  /** Ruby holds the stream's lock here, so a request ends the wait but is left for the next line. */
  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    const { mailbox, requests, memory: { position } } = this;
    for (let start = 0; start < bytes.length; start += OUTPUT_CHUNK) {
      mailbox.waitUntil(() => !mailbox.congested && (!mailbox.outputHeld || requests.needInterrupt()));
      mailbox.post({ kind: 'output', stream, bytes: new Uint8Array(bytes.subarray(start, start + OUTPUT_CHUNK)), position });
    }
    this.onOutput();
  }

  wait(milliseconds: number, forInput: boolean): boolean {
    const hasInput = (): boolean => forInput && this.input.length > 0;
    if (!this.mailbox.waitUntil(() => hasInput() || this.requests.needInterrupt(), milliseconds)) return false;
    if (hasInput()) return true;
    this.reply.byte(orderlyInterruptAddress(this.memory), 1);
    return fail('EINTR');
  }
}
