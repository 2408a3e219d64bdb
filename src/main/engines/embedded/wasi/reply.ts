import type { Memory } from '../vm/memory';

/** Every write that answers a call from the VM goes through here, so that a journal can keep what was written. */
export class Reply {
  readonly ranges: { address: number; length: number }[] = [];

  constructor(private readonly memory: Memory) {}

  /** Declares a range that the caller fills in itself. */
  wrote(address: number, length: number): void {
    const { ranges } = this;
    const last = ranges.at(-1);
    if (last && last.address + last.length === address) last.length += length;
    else ranges.push({ address, length });
  }

  bytes(address: number, bytes: Uint8Array): void {
    this.memory.bytes.set(bytes, address);
    this.wrote(address, bytes.length);
  }

  text(address: number, text: string): void {
    this.bytes(address, Buffer.from(`${text}\0`));
  }

  byte(address: number, value: number): void {
    this.memory.bytes[address] = value;
    this.wrote(address, 1);
  }

  word(address: number, value: number): void {
    this.memory.setWord(address, value);
    this.wrote(address, 4);
  }

  longs(address: number, ...values: (bigint | number)[]): void {
    values.forEach((value, index) => this.memory.view.setBigUint64(address + index * 8, BigInt(value), true));
    this.wrote(address, values.length * 8);
  }
}
