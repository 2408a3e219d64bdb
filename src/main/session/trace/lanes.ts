interface Lane {
  offsets: Uint32Array;
  length: number;
}

/** A list of row numbers from `base` up, in lanes that each grow at their own end. */
export class Lanes {
  length = 0;
  private readonly lanes = new Map<number, Lane>();

  constructor(private readonly base: number) {}

  push(key: number, number: number): void {
    let lane = this.lanes.get(key);
    if (!lane) this.lanes.set(key, (lane = { offsets: new Uint32Array(16), length: 0 }));
    if (lane.length === lane.offsets.length) {
      const grown = new Uint32Array(lane.length * 2);
      grown.set(lane.offsets);
      lane.offsets = grown;
    }
    lane.offsets[lane.length++] = number - this.base;
    this.length++;
  }

  slice(start: number, count: number): number[] {
    const numbers: number[] = [];
    let skipped = start;
    for (const { offsets, length } of this.lanes.values()) {
      const part = offsets.subarray(skipped, Math.min(length, skipped + count - numbers.length));
      for (const offset of part) numbers.push(this.base + offset);
      if (numbers.length === count) break;
      skipped = Math.max(0, skipped - length);
    }
    return numbers;
  }
}
