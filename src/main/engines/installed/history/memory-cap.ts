import { readFile } from 'node:fs/promises';
import type { Checkpoint } from './checkpoints';
import type { ProcessHistory } from './process-history';
import { type Capacities, LINE_BYTES } from './tape';

const MEGABYTE = 1 << 20;
/** Each is a process and a socket. */
const MOST_CHECKPOINTS = 1000;
/** What a checkpoint counts as where the system does not say. */
const UNMEASURED_BYTES = 16 * MEGABYTE;
/** Dropping begins and ends this far below the cap, since a measurement takes a while. */
const [HIGH_WATER, LOW_WATER] = [0.9, 0.8];
const [LINES_SHARE, JOURNAL_SHARE] = [1 / 3, 1 / 8];

const powerOfTwoUpTo = (limit: number): number => 2 ** Math.floor(Math.log2(limit));

/** A process's share of the pages that it maps, and its page tables. */
async function bytesOf({ pid }: Checkpoint): Promise<number> {
  const read = (name: string): Promise<string> => readFile(`/proc/${pid}/${name}`, 'latin1');
  const text = await Promise.all([read('smaps_rollup'), read('status')]).then((parts) => parts.join(''), () => undefined);
  if (text === undefined) return process.platform === 'linux' ? 0 : UNMEASURED_BYTES;
  return [...text.matchAll(/^(?:Pss|VmPTE):\s+(\d+) kB/gm)].reduce((sum, [, kilobytes]) => sum + Number(kilobytes) * 1024, 0);
}

/** Keeps the histories of one run within their memory, by dropping the oldest checkpoints. */
export class MemoryCap {
  readonly capacities: Capacities;
  private readonly histories = new Set<ProcessHistory>();
  private readonly bytes: number;
  /** The last measurement, and the most that checkpoints can have added since. */
  private bound = 0;
  /** The most that one has added, which a waypoint cannot exceed. */
  private largest = 0;
  private measuring = false;
  private hasTold = false;

  constructor(private readonly megabytes: number) {
    this.bytes = megabytes * MEGABYTE;
    this.capacities = {
      lineCapacity: powerOfTwoUpTo((this.bytes * LINES_SHARE) / LINE_BYTES),
      journalCapacity: powerOfTwoUpTo(this.bytes * JOURNAL_SHARE),
    };
  }

  add(history: ProcessHistory): void {
    this.histories.add(history);
    history.checkpoints.onAdded = (checkpoint) => {
      const growth = history.growthBy(checkpoint);
      this.bound += growth;
      this.largest = Math.max(this.largest, growth);
      this.enforce();
    };
    history.checkpoints.onWaypoint = () => {
      this.bound += this.largest;
      this.enforce();
    };
  }

  tellOfDrop(history: ProcessHistory, limit = `its ${this.megabytes} MB of memory`): void {
    if (!this.hasTold) history.onNotice?.(`The history has reached ${limit}. From now on its oldest part is dropped.`);
    this.hasTold = true;
  }

  private get tapeBytes(): number {
    return [...this.histories].reduce((sum, { checkpoints }) => sum + (checkpoints.tape?.usedBytes ?? 0), 0);
  }

  /** Oldest first. */
  private get kept(): { history: ProcessHistory; checkpoint: Checkpoint }[] {
    const all = [...this.histories].flatMap((history) =>
      [...history.checkpoints.all.values()].map((checkpoint) => ({ history, checkpoint })));
    return all.sort((one, other) => one.checkpoint.takenAt - other.checkpoint.takenAt);
  }

  private enforce(): void {
    const count = [...this.histories].reduce((sum, { checkpoints }) => sum + checkpoints.all.size, 0);
    if (count > MOST_CHECKPOINTS) {
      for (const oldest of this.kept.slice(0, -MOST_CHECKPOINTS * LOW_WATER)) this.drop(oldest, `${MOST_CHECKPOINTS} checkpoints`);
    }
    if (this.measuring || this.bound + this.tapeBytes <= this.bytes) return;
    this.measuring = true;
    this.bound = 0;
    this.measure().then((isOutdated) => {
      this.measuring = false;
      if (isOutdated) this.enforce();
    }).catch(() => (this.measuring = false));
  }

  /** True if checkpoints came or went meanwhile. They may be the last, so that nothing else would prompt a look. */
  private async measure(): Promise<boolean> {
    const waypoints = [...this.histories].flatMap((history) =>
      [...history.checkpoints.waypoints.values()].map((checkpoint) => ({ history, checkpoint })));
    const kept = [...waypoints, ...this.kept];
    const sizes: number[] = [];
    for (const { checkpoint } of kept) sizes.push(await bytesOf(checkpoint));
    let total = sizes.reduce((sum, size) => sum + size, 0);
    const room = this.bytes - this.tapeBytes;
    let hasDropped = false;
    let goal = room * HIGH_WATER;
    for (const [index, oldest] of kept.entries()) {
      if (total <= goal || !this.drop(oldest)) continue;
      if (index >= waypoints.length) goal = room * LOW_WATER;
      total -= sizes[index] ?? 0;
      hasDropped = true;
    }
    const hasGrown = this.bound > 0;
    // The pages that a dropped checkpoint shared now count for those that are left.
    this.bound = hasDropped ? Infinity : this.bound + total;
    return hasDropped || hasGrown;
  }

  /** The user may be standing on it. */
  private drop({ history, checkpoint }: { history: ProcessHistory; checkpoint: Checkpoint }, limit?: string): boolean {
    const { checkpoints } = history;
    if (checkpoints.waypoints.get(checkpoint.number) === checkpoint) return checkpoints.dropWaypoint(checkpoint);
    if (history.inPast || checkpoints.all.get(checkpoint.number) !== checkpoint) return false;
    checkpoints.dropBefore(checkpoint.number + 1);
    this.tellOfDrop(history, limit);
    return true;
  }
}
