import { RString, RTypedData } from './cruby-layout';
import { MAXIMUM_PAGES, State, WASM_PAGE } from './host-abi';

/** The VM's linear memory. It is shared, so that another thread can interrupt code that never calls the host. */
export class Memory {
  readonly shared = new WebAssembly.Memory({ initial: 1, maximum: MAXIMUM_PAGES, shared: true });
  bytes = Buffer.from(this.shared.buffer);
  view = new DataView(this.shared.buffer);

  word(address: number): number {
    return this.view.getUint32(address, true);
  }

  setWord(address: number, value: number): void {
    this.view.setUint32(address, value, true);
  }

  float(address: number): number {
    return this.view.getFloat64(address, true);
  }

  setFloat(address: number, value: number): void {
    this.view.setFloat64(address, value, true);
  }

  get position(): number {
    return this.float(State.position);
  }

  slice(address: number, length: number): Buffer {
    return this.bytes.subarray(address, address + length);
  }

  cString(address: number): string {
    return this.bytes.toString('utf8', address, this.bytes.indexOf(0, address));
  }

  /** A view of a Ruby String's bytes. */
  rubyString(value: number): Buffer {
    const embedded = (this.word(value) & RString.notEmbeddedFlag) === 0;
    const start = embedded ? value + RString.embedded : this.word(value + RString.pointer);
    return this.slice(start, this.word(value + RString.length));
  }

  /** The C struct that a Ruby object wraps. */
  typedData(value: number): number {
    const embedded = (this.word(value + RTypedData.type) & RTypedData.embeddedFlag) !== 0;
    return embedded ? value + RTypedData.data : this.word(value + RTypedData.data);
  }

  /** Makes the memory at least this large, if it can be. */
  reserve(size: number): boolean {
    if (size <= this.bytes.length) return true;
    const pages = Math.ceil(size / WASM_PAGE);
    if (pages > MAXIMUM_PAGES) return false;
    const spare = Math.min(pages >> 3, MAXIMUM_PAGES - pages);
    this.shared.grow(pages + spare - this.bytes.length / WASM_PAGE);
    this.bytes = Buffer.from(this.shared.buffer);
    this.view = new DataView(this.shared.buffer);
    return true;
  }

  /** sbrk. */
  growHeap(increment: number): number {
    const end = this.word(State.heapEnd);
    if (increment < 0 || !this.reserve(end + increment)) return -1;
    this.setWord(State.heapEnd, end + increment);
    return end;
  }
}
