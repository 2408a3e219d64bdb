export interface Output {
  stream: 'stdout' | 'stderr';
  bytes: Uint8Array;
  /** Of the line that wrote it. */
  position: number;
}

const CAPACITY = 256 << 10;
const Counter = { written: 0, read: 1, announced: 2, bytes: 16 } as const;
const Header = { position: 0, length: 8, isError: 12, size: 13 } as const;
export const LARGEST_WRITE = 64 << 10;

/** In a flood, writes are joined and share the first one's position. */
const MOST_SEPARATE_WRITES = 200;

/** The program's output, on its way from the worker to the main thread. A message for each write would be slow. */
export class OutputRing {
  private readonly counters: Int32Array;
  private readonly data: Buffer;
  private readonly header = Buffer.alloc(Header.size);

  constructor(readonly shared = new SharedArrayBuffer(Counter.bytes + CAPACITY)) {
    this.counters = new Int32Array(shared, 0, Counter.bytes / 4);
    this.data = Buffer.from(shared, Counter.bytes);
  }

  /** A count of bytes, which wraps around. */
  get end(): number {
    return Atomics.load(this.counters, Counter.written);
  }

  hasRoomFor(length: number): boolean {
    return ((this.end - Atomics.load(this.counters, Counter.read)) | 0) + Header.size + length <= CAPACITY;
  }

  /** True if the reader has to be told. */
  write({ stream, bytes, position }: Output): boolean {
    const { header, end } = this;
    header.writeDoubleLE(position, Header.position);
    header.writeUInt32LE(bytes.length, Header.length);
    header.writeUInt8(Number(stream === 'stderr'), Header.isError);
    this.put(end, header);
    this.put(end + Header.size, bytes);
    Atomics.store(this.counters, Counter.written, end + Header.size + bytes.length);
    return Atomics.exchange(this.counters, Counter.announced, 1) === 0;
  }

  /** The next write tells the reader again. */
  expectNews(): void {
    Atomics.store(this.counters, Counter.announced, 0);
  }

  /** Takes what was written before `end` had this value. */
  take(end: number): Output[] {
    const start = Atomics.load(this.counters, Counter.read);
    const length = (end - start) | 0;
    if (length <= 0) return [];
    const offset = start & (CAPACITY - 1);
    const records = Buffer.concat([this.data.subarray(offset, offset + length), this.data], length);
    Atomics.store(this.counters, Counter.read, end);

    const outputs: Output[] = [];
    for (let at = 0; at < length; ) {
      const stream = records[at + Header.isError] ? 'stderr' : 'stdout';
      const position = records.readDoubleLE(at + Header.position);
      const next = at + Header.size + records.readUInt32LE(at + Header.length);
      outputs.push({ stream, position, bytes: records.subarray(at + Header.size, next) });
      at = next;
    }
    return outputs.length > MOST_SEPARATE_WRITES ? joinNeighbours(outputs) : outputs;
  }

  private put(at: number, bytes: Uint8Array): void {
    const offset = at & (CAPACITY - 1);
    if (offset + bytes.length <= CAPACITY) return this.data.set(bytes, offset);
    this.data.set(bytes.subarray(0, CAPACITY - offset), offset);
    this.data.set(bytes.subarray(CAPACITY - offset));
  }
}

function joinNeighbours(outputs: Output[]): Output[] {
  const starts = outputs.flatMap(({ stream }, index) => (stream === outputs[index - 1]?.stream ? [] : index));
  return starts.map((start, run) => {
    const pieces = outputs.slice(start, starts[run + 1]).map(({ bytes }) => bytes);
    return { ...(outputs[start] as Output), bytes: Buffer.concat(pieces) };
  });
}
