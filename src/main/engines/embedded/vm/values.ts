import { ObjectType, RArray, RHash, RStruct, StTable, Value } from './cruby-layout';
import type { Memory } from './memory';

/** The address of some words, and how many there are. */
export interface Words {
  start: number;
  count: number;
}

/** Reads Ruby's collections straight from memory. A value may be garbage that the collector has yet to sweep. */
export class Values {
  constructor(private readonly memory: Memory) {}

  /** 0 for an immediate value, and for a slot that holds no object. */
  type(value: number): number {
    const isObject = value !== Value.false && (value & 3) === 0 && value < this.memory.bytes.length;
    return isObject ? this.memory.word(value) & ObjectType.mask : 0;
  }

  /** Of an Array or a Struct. */
  elements(value: number): Words {
    const { memory } = this;
    const flags = memory.word(value);
    const layout = this.type(value) === ObjectType.array ? RArray : RStruct;
    return flags & layout.embeddedMask
      ? { start: value + layout.embedded, count: (flags >>> layout.embeddedLengthShift) & 0x7f }
      : { start: memory.word(value + layout.pointer), count: memory.word(value + layout.length) };
  }

  /** Each entry ends in a key and its value. A deleted one has the key `Value.undefined`. */
  entries(hash: number): Words & { wordsEach: number } {
    const { memory } = this;
    const flags = memory.word(hash);
    if ((flags & RHash.stTableFlag) === 0) {
      return { start: hash + RHash.pairs, count: ((flags >>> RHash.boundShift) & 0xf) * 2, wordsEach: 2 };
    }
    const table = hash + RHash.table;
    const [first, bound] = [memory.word(table + StTable.start), memory.word(table + StTable.bound)];
    return { start: memory.word(table + StTable.entries) + first * 12, count: (bound - first) * 3, wordsEach: 3 };
  }

  /** Calls back with each key and value, until that returns true. */
  somePair(hash: number, visit: (key: number, value: number) => boolean): boolean {
    const { memory } = this;
    const { start, count, wordsEach } = this.entries(hash);
    for (let entry = start; entry < start + count * 4; entry += wordsEach * 4) {
      const key = entry + (wordsEach - 2) * 4;
      const deleted = wordsEach === 3
        ? memory.word(entry) === StTable.deletedHash
        : memory.word(key) === Value.undefined;
      if (!deleted && visit(memory.word(key), memory.word(key + 4))) return true;
    }
    return false;
  }
}
