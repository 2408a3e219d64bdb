import type { Program } from '../../engine';
import { LARGEST_WRITE } from '../output-ring';
import type { ControlFrames } from '../vm/control-frames';
import { orderlyInterruptAddress } from '../vm/interrupts';
import type { Machine } from '../vm/machine';
import type { Memory } from '../vm/memory';
import { fail } from '../wasi/errno';
import type { Reply } from '../wasi/reply';
import type { Console } from '../wasi/system';
import type { Driver } from './driver';
import type { Mailbox } from './mailbox';
import type { Requests } from './requests';

interface ConsoleOwner {
  readonly launch?: { program: Program };
  readonly driver: Driver;
  readonly mailbox: Mailbox;
  readonly requests: Requests;
  readonly machine: Machine;
  readonly memory: Memory;
  readonly frames: ControlFrames;
  readonly reply: Reply;
}

const END_OF_INPUT = new Uint8Array(0);

/** The program's stdio, carried over the mailbox. */
export class ProgramConsole implements Console {
  private readonly input: Uint8Array[] = [];

  constructor(private readonly ruby: ConsoleOwner) {}

  get isTerminal(): boolean {
    return this.ruby.launch?.program.terminal !== undefined;
  }

  addInput(bytes: Uint8Array): void {
    if (bytes.length > 0) this.input.push(bytes);
  }

  endInput(): void {
    this.input.push(END_OF_INPUT);
  }

  read(limit: number): Uint8Array {
    // What has been typed is for the live program.
    if (this.ruby.driver.sealed) return END_OF_INPUT;
    this.wait(Infinity, true);
    const bytes = this.input[0] as Uint8Array;
    if (bytes.length > limit) this.input[0] = bytes.subarray(limit);
    else if (bytes !== END_OF_INPUT || this.isTerminal) this.input.shift();
    return bytes.subarray(0, limit);
  }

  /** Ruby holds the stream's lock here, so a request ends the wait but is left for the next line. */
  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    const { mailbox, requests, machine, frames, driver } = this.ruby;
    if (driver.silent) return;
    const position = frames.runningLine(machine.context);
    for (let start = 0; start < bytes.length; start += LARGEST_WRITE) {
      const chunk = bytes.subarray(start, start + LARGEST_WRITE);
      const { output } = mailbox;
      if (!output.hasRoomFor(chunk.length)) mailbox.post({ kind: 'newOutput' });
      mailbox.waitUntil(() => output.hasRoomFor(chunk.length) && (!mailbox.outputHeld || requests.needInterrupt()));
      if (output.write({ stream, bytes: chunk, position })) mailbox.post({ kind: 'newOutput' });
    }
    driver.printed?.(position);
  }

  wait(milliseconds: number, forInput: boolean): boolean {
    const { mailbox, requests, reply, memory } = this.ruby;
    const hasInput = (): boolean => forInput && this.input.length > 0;
    if (!mailbox.waitUntil(() => hasInput() || requests.needInterrupt(), milliseconds)) return false;
    if (hasInput()) return true;
    reply.byte(orderlyInterruptAddress(memory), 1);
    return fail('EINTR');
  }
}
