// Reads the memory that a recorded process shares with Bindscope. src/recorder/tape.h describes it.
import { closeSync, openSync, readSync } from 'node:fs';

const COUNTS = ['lines', 'ticks', 'journal', 'segments', 'sites', 'outputs', 'raises'] as const;
export type Counts = Record<(typeof COUNTS)[number], number>;

interface Ring {
  start: number;
  size: number;
  capacity: number;
}

const after = ({ start, size, capacity }: Ring): number => start + size * capacity;
const BUCKETS: Ring = { start: 64, size: 4, capacity: 1 << 16 };
const SEGMENTS: Ring = { start: after(BUCKETS), size: 64, capacity: 1 << 16 };
const OUTPUTS: Ring = { start: after(SEGMENTS), size: 32, capacity: 1 << 17 };
const RAISES: Ring = { start: after(OUTPUTS), size: 16, capacity: 1 << 16 };
const SITES: Ring = { start: after(RAISES), size: 128, capacity: 1 << 20 };
export const LINE_BYTES = 20;

const LINES_PER_BLOCK = 2048;
const KEPT_BLOCKS = 256;

export interface Capacities {
  lineCapacity: number;
  journalCapacity: number;
}

export interface Site {
  code: number;
  file: number;
  line: number;
  label: string;
}

/** `previous` and `caller` are positions, or 0. */
export interface Line {
  position: number;
  site: Site;
  thread: number;
  fiber: number;
  depth: number;
  previous: number;
  caller: number;
}

export interface SegmentEntry {
  index: number;
  first: number;
  tick: number;
  journal: number;
  gap: number;
  running: number;
  touchedBytes: number;
}

export interface Output {
  position: number;
  length: number;
  descriptor: number;
  start: Buffer;
}

const word = (bytes: Buffer, index: number): number => Number(bytes.readBigUInt64LE(index * 8));

export class Tape {
  private readonly file: number;
  private readonly lines: Ring;
  private readonly blocks = new Map<number, Buffer>();
  private readonly sites: Site[] = [];

  constructor(path: string, readonly capacities: Capacities) {
    this.file = openSync(path, 'r');
    this.lines = { start: after(SITES), size: LINE_BYTES, capacity: capacities.lineCapacity };
  }

  get counts(): Counts {
    const bytes = this.read(0, COUNTS.length * 8);
    return Object.fromEntries(COUNTS.map((name, index) => [name, word(bytes, index)])) as Counts;
  }

  get usedBytes(): number {
    const { counts, capacities: { lineCapacity, journalCapacity } } = this;
    return Math.min(counts.lines, lineCapacity) * LINE_BYTES + Math.min(counts.journal, journalCapacity) +
      counts.sites * SITES.size;
  }

  line(position: number): Line {
    const [block, at] = [Math.floor(position / LINES_PER_BLOCK), (position % LINES_PER_BLOCK) * LINE_BYTES];
    let bytes = this.blocks.get(block);
    if (!bytes || bytes.length <= at) {
      const first = block * LINES_PER_BLOCK;
      const written = Math.min(LINES_PER_BLOCK, Math.max(this.counts.lines, position) + 1 - first);
      if (this.blocks.size >= KEPT_BLOCKS) this.blocks.clear();
      this.blocks.set(block, (bytes = this.entry(this.lines, first, written)));
    }
    const [head, previous, caller] = [bytes.readUInt32LE(at), bytes.readUInt32LE(at + 4), bytes.readUInt32LE(at + 8)];
    return {
      position,
      site: this.site(head % SITES.capacity),
      thread: head >>> 20,
      previous: previous && position - previous,
      caller: caller && position - caller,
      depth: bytes.readUInt16LE(at + 12),
      fiber: bytes.readUInt16LE(at + 14),
    };
  }

  /** For a look at lines far apart, which would waste a block each. */
  depthAt(position: number): number {
    return this.entry(this.lines, position).readUInt16LE(12);
  }

  site(index: number): Site {
    if (this.sites[index]) return this.sites[index];
    const bytes = this.entry(SITES, index);
    const label = bytes.toString('utf8', 32, 32 + bytes.readUInt32LE(28));
    const [file, line] = [bytes.readUInt32LE(16), bytes.readUInt32LE(20)];
    return (this.sites[index] = { code: word(bytes, 1), file, line, label });
  }

  /** These three list what was added between two counts, as far as it is kept. */
  segments(from: number, to: number): SegmentEntry[] {
    return this.entries(SEGMENTS, from, to, (bytes, index) => ({
      index,
      first: word(bytes, 0),
      tick: word(bytes, 1),
      journal: word(bytes, 2),
      gap: word(bytes, 3),
      running: word(bytes, 4),
      touchedBytes: word(bytes, 5),
    }));
  }

  outputs(from: number, to: number): Output[] {
    return this.entries(OUTPUTS, from, to, (bytes) => ({
      position: word(bytes, 0),
      length: bytes.readUInt32LE(8),
      descriptor: bytes.readUInt8(12),
      start: bytes.subarray(14, 14 + bytes.readUInt8(13)),
    }));
  }

  raises(from: number, to: number): number[] {
    return this.entries(RAISES, from, to, (bytes) => word(bytes, 0));
  }

  close(): void {
    closeSync(this.file);
  }

  private entries<T>(ring: Ring, from: number, to: number, decode: (bytes: Buffer, index: number) => T): T[] {
    const found: T[] = [];
    for (let index = Math.max(from, to - ring.capacity); index < to;) {
      const count = Math.min(to - index, ring.capacity - (index % ring.capacity));
      const bytes = this.entry(ring, index, count);
      for (let at = 0; at < bytes.length; at += ring.size) {
        found.push(decode(bytes.subarray(at, at + ring.size), index++));
      }
    }
    return found;
  }

  private entry({ start, size, capacity }: Ring, index: number, count = 1): Buffer {
    return this.read(start + (index % capacity) * size, count * size);
  }

  private read(offset: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    readSync(this.file, bytes, 0, length, offset);
    return bytes;
  }
}
