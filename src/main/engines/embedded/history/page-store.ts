import { State } from '../vm/host-abi';
import type { Memory } from '../vm/memory';
import { PAGE, readSnapshot } from '../vm/snapshot';
import { StatePages } from './state-pages';

export const PAGE_STORE_BYTES = 288 << 20;
const CAPACITY = PAGE_STORE_BYTES / PAGE;
const BLANK = 0;

/** For each page of the VM's memory, the stored page that has its contents. */
export type Image = Int32Array;

/** Images of the VM's memory, which share the pages that did not change between them. */
export class PageStore {
  /** The system commits its pages only as they are written. */
  private readonly pool = Buffer.alloc(PAGE_STORE_BYTES);
  private readonly users = new Int32Array(CAPACITY);
  private readonly freed: number[] = [];
  private untouched = BLANK + 1;
  private readonly pages: StatePages;

  constructor(private readonly memory: Memory) {
    this.pages = new StatePages(memory);
  }

  fromSnapshot(file: string): Image {
    let image = new Int32Array(0);
    readSnapshot(file, (size) => {
      image = new Int32Array(size / PAGE);
      return (address, length) => {
        const start = this.untouched * PAGE;
        for (let page = address / PAGE; page < (address + length) / PAGE; page++) {
          this.users[(image[page] = this.untouched++)] = 1;
        }
        return this.pool.subarray(start, start + length);
      };
    });
    return image;
  }

  /** Stores the pages that differ from `base`. `makeRoom` must release an image other than that, or return false. */
  capture(base: Image, makeRoom: () => boolean): Image | undefined {
    const { memory, users } = this;
    const image = new Int32Array(memory.word(State.heapEnd) / PAGE);
    let fits = true;
    this.pages.forEach(image.length, (page) => {
      const known = base[page] ?? BLANK;
      const stored = fits ? (this.matches(page, known) ? known : this.store(page, makeRoom)) : undefined;
      if (stored === undefined) fits = false;
      else (users[(image[page] = stored)] as number)++;
    });
    if (!fits) this.release(image);
    return fits ? image : undefined;
  }

  /** Memory cannot shrink, so what lies beyond the image is blanked. */
  restore(image: Image): void {
    const { memory } = this;
    this.pages.forEach(Math.max(image.length, memory.word(State.heapEnd) / PAGE), (page) => {
      const stored = image[page] ?? BLANK;
      if (!this.matches(page, stored)) this.pool.copy(memory.bytes, page * PAGE, stored * PAGE, (stored + 1) * PAGE);
    });
  }

  release(image: Image): void {
    for (const stored of image) {
      if (stored !== BLANK && --(this.users[stored] as number) === 0) this.freed.push(stored);
    }
  }

  private matches(page: number, stored: number): boolean {
    const start = stored * PAGE;
    return this.memory.bytes.compare(this.pool, start, start + PAGE, page * PAGE, (page + 1) * PAGE) === 0;
  }

  private store(page: number, makeRoom: () => boolean): number | undefined {
    while (this.freed.length === 0 && this.untouched === CAPACITY) if (!makeRoom()) return undefined;
    const stored = this.freed.pop() ?? this.untouched++;
    this.memory.bytes.copy(this.pool, stored * PAGE, page * PAGE, (page + 1) * PAGE);
    return stored;
  }
}
