import { ObjectType } from '../vm/cruby-layout';
import type { Memory } from '../vm/memory';
import { Values } from '../vm/values';

/** As many as the agent's data breakpoints compare. */
const MOST_CONTAINERS = 64;

/** A number that changes when a value does, or the contents of the Arrays, Hashes and Strings in it. */
export class Fingerprint {
  /** How many words the last one took to compute. */
  cost = 0;
  private readonly values: Values;
  private readonly containers: number[] = [];
  private low = 0;
  private high = 0;

  constructor(private readonly memory: Memory) {
    this.values = new Values(memory);
  }

  of(value: number): number {
    this.cost = this.low = this.high = this.containers.length = 0;
    this.addValue(value);
    try {
      for (const container of this.containers) this.addContents(container);
    } catch (error) {
      // Garbage may point anywhere.
      if (!(error instanceof RangeError)) throw error;
    }
    return (this.high >>> 12) * 2 ** 32 + (this.low >>> 0);
  }

  private addContents(container: number): void {
    const { memory, values } = this;
    const type = values.type(container);
    this.add(type);
    if (type === ObjectType.string) {
      const { byteOffset, length } = memory.rubyString(container);
      const end = byteOffset + length;
      let at = byteOffset;
      for (; at + 4 <= end; at += 4) this.add(memory.word(at));
      for (; at < end; at++) this.add(memory.view.getUint8(at));
      this.add(length);
    } else if (type === ObjectType.array) {
      const { start, count } = values.elements(container);
      for (let index = 0; index < count; index++) this.addValue(memory.word(start + index * 4));
    } else {
      values.somePair(container, (key, value) => {
        this.add(key);
        this.addValue(value);
        return false;
      });
    }
  }

  private addValue(value: number): void {
    this.add(value);
    if ((value & 3) !== 0 || this.containers.length >= MOST_CONTAINERS) return;
    const type = this.values.type(value);
    const isContainer = type === ObjectType.string || type === ObjectType.array || type === ObjectType.hash;
    if (isContainer && !this.containers.includes(value)) this.containers.push(value);
  }

  private add(word: number): void {
    this.cost++;
    this.low = Math.imul(this.low ^ word, 0x01000193) + 1;
    this.high = Math.imul((this.high + word) ^ (this.low >>> 15), 0x85ebca6b);
  }
}
