import { orderlyInterruptAddress } from '../vm/interrupts';
import type { Memory } from '../vm/memory';
import type { Reply } from '../wasi/reply';
import { Departure } from './errors';

type Arguments = (number | bigint)[];

export const JOURNAL_BYTES = 192 << 20;

/** An entry is this header, then for each range that the call wrote: a place, a length and the bytes. */
const Entry = { call: 0, positionCheck: 1, argumentsCheck: 2, result: 3, ranges: 7, size: 9 } as const;
const RANGE_HEADER = 8;

/** Places below this are indices into a call's anchors. The others are addresses. */
const MOST_ANCHORS = 32;

function checkOf(args: Arguments): number {
  let check = 0;
  for (const argument of args) check = (Math.imul(check, 31) + (typeof argument === 'number' ? argument : 0)) | 0;
  return Math.imul(check, 0x9e3779b1) >>> 24;
}

/**
 * What the outside answered to each call, in order. A write is stored against the pointer that the call was given, so
 * that it also reaches a VM whose heap has shifted because the agent ran in it.
 */
export class Journal {
  length = 0;
  /** The system commits its pages only as they are written. */
  private bytes = Buffer.alloc(JOURNAL_BYTES);
  private readonly calls = new Map<string, number>();

  constructor(private readonly memory: Memory) {}

  /** False if there is no room. */
  append(call: string, args: Arguments, result: number, { ranges }: Reply): boolean {
    const { bytes, memory } = this;
    let size: number = Entry.size;
    for (const { length } of ranges) size += RANGE_HEADER + length;
    if (this.length + size > bytes.length) return false;

    let at = this.length;
    bytes[at + Entry.call] = this.numberOf(call);
    bytes[at + Entry.positionCheck] = memory.position;
    bytes[at + Entry.argumentsCheck] = checkOf(args);
    bytes.writeInt32LE(result | 0, at + Entry.result);
    bytes.writeUInt16LE(ranges.length, at + Entry.ranges);
    at += Entry.size;
    for (const { address, length } of ranges) {
      const anchor = this.anchors(call, args).indexOf(address);
      bytes.writeUInt32LE(anchor >= 0 ? anchor : address, at);
      bytes.writeUInt32LE(length, at + 4);
      at += RANGE_HEADER + memory.bytes.copy(bytes, at + RANGE_HEADER, address, address + length);
    }
    this.length = at;
    return true;
  }

  /** Answers a call from the entry at the cursor, and moves it on. A disturbed VM may pass other addresses. */
  replay(cursor: { offset: number }, call: string, args: Arguments, disturbed: boolean): number {
    const { bytes, memory } = this;
    let at = cursor.offset;
    const expected = at < this.length && bytes[at + Entry.call] === this.numberOf(call) &&
      bytes[at + Entry.positionCheck] === memory.position % 256 &&
      (disturbed || bytes[at + Entry.argumentsCheck] === checkOf(args));
    if (!expected) throw new Departure(memory.position);

    const result = bytes.readInt32LE(at + Entry.result);
    const count = bytes.readUInt16LE(at + Entry.ranges);
    const anchors = count > 0 ? this.anchors(call, args) : [];
    at += Entry.size;
    for (let range = 0; range < count; range++) {
      const [place, length] = [bytes.readUInt32LE(at), bytes.readUInt32LE(at + 4)];
      at += RANGE_HEADER;
      at += bytes.copy(memory.bytes, place < MOST_ANCHORS ? Number(anchors[place]) : place, at, at + length);
    }
    cursor.offset = at;
    return result;
  }

  release(): void {
    this.bytes = Buffer.alloc(0);
  }

  /** Every pointer that the call may write through. */
  private anchors(call: string, args: Arguments): Arguments {
    const { memory } = this;
    const anchors = [orderlyInterruptAddress(memory), ...args];
    if (call === 'take_mail') anchors.push(memory.rubyString(Number(args[0])).byteOffset);
    if (call === 'fd_read' || call === 'fd_pread') anchors.push(memory.word(Number(args[1])));
    return anchors;
  }

  private numberOf(call: string): number {
    return this.calls.get(call) ?? this.calls.set(call, this.calls.size).size - 1;
  }
}
