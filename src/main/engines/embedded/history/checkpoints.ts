import type { Machine } from '../vm/machine';
import { type Image, PageStore } from './page-store';

/** How far a run has got, by everything that counts. */
export interface Progress {
  position: number;
  journalOffset: number;
  /** How many of the gate's decisions have been carried out. */
  decisions: number;
  /** Milliseconds of work since the run began, which is about what a replay costs. */
  work: number;
}

export interface Checkpoint extends Progress {
  image: Image;
  stackPointer: number;
  /** Absent for the boot snapshot, in which nothing runs yet. */
  stack?: Buffer;
  /** No replay can arrive here from an earlier checkpoint, so thinning must leave it. */
  pinned: boolean;
}

/** Beside their pages, checkpoints hold a table of them and a stack. */
const MOST_OVERHEAD_BYTES = 24 << 20;

/** In thinning, the last few seconds of a run count as equally recent. */
const RECENT_MS = 4000;

const overheadOf = ({ image, stack }: Checkpoint): number => image.byteLength + (stack?.length ?? 0);

/** Saved states of the VM, in order, within a fixed amount of memory. */
export class Checkpoints {
  readonly all: Checkpoint[];
  private readonly store: PageStore;

  constructor(private readonly machine: Machine, bootSnapshot: string) {
    this.store = new PageStore(machine.memory);
    const image = this.store.fromSnapshot(bootSnapshot);
    this.all = [{ position: 0, journalOffset: 0, decisions: 0, work: 0, image, stackPointer: 0, pinned: true }];
  }

  get first(): Checkpoint {
    return this.all[0] as Checkpoint;
  }

  get last(): Checkpoint {
    return this.all.at(-1) as Checkpoint;
  }

  /** The latest from which a replay reaches this position. */
  before(position: number): Checkpoint | undefined {
    return this.all.findLast((checkpoint) => checkpoint.position < position);
  }

  after(checkpoint: Checkpoint): Checkpoint | undefined {
    return this.all[this.all.indexOf(checkpoint) + 1];
  }

  /** Saves the VM, which is at rest, without listing it. Undefined if it cannot be made to fit. */
  capture(progress: Progress, stack: Buffer, base = this.last): Checkpoint | undefined {
    const image = this.store.capture(base.image, () => this.thin(base));
    const stackPointer = this.machine.c.stackPointer.value as number;
    return image && { ...progress, image, stackPointer, stack: Buffer.from(stack), pinned: false };
  }

  add(checkpoint: Checkpoint): void {
    this.all.push(checkpoint);
    while (this.all.reduce((sum, one) => sum + overheadOf(one), 0) > MOST_OVERHEAD_BYTES && this.thin(checkpoint));
  }

  /** Running it, from its stack, is up to the caller. */
  restore({ image, stackPointer }: Checkpoint): void {
    this.store.restore(image);
    this.machine.c.stackPointer.value = stackPointer;
  }

  discard(checkpoint: Checkpoint): void {
    const index = this.all.indexOf(checkpoint);
    if (index >= 0) this.all.splice(index, 1);
    this.store.release(checkpoint.image);
  }

  /** Drops the checkpoint that will be missed least, or failing that the oldest, with which the history began. */
  private thin(kept: Checkpoint): boolean {
    const { all, last } = this;
    let [victim, leastLoss] = [this.first, Infinity];
    all.forEach((checkpoint, index) => {
      const [previous, next] = [all[index - 1], all[index + 1]];
      if (!previous || !next || checkpoint.pinned || checkpoint === kept) return;
      const loss = (next.work - previous.work) / Math.sqrt(RECENT_MS + last.work - checkpoint.work);
      if (loss < leastLoss) [victim, leastLoss] = [checkpoint, loss];
    });
    if (victim === kept || victim === last) return false;
    this.discard(victim);
    return true;
  }
}
