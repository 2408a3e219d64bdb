import type { Gap } from '../../../../shared/requests/history';
import type { Checkpoints } from './checkpoints';
import type { SegmentEntry, Tape } from './tape';

/** By Gap in src/recorder/tape.h. */
const GAP_REASONS = [
  undefined,
  'the program switched threads, or did other things that cannot be replayed, faster than checkpoints could be taken',
  'the system would not fork the program for a checkpoint',
  'the program had taken over SIGSYS or its signal stack, which recording needs',
  'the program had too much memory mapped shared for a checkpoint to copy',
];
export const DEPARTED = 'a replay of it differed from the recording';

/** A checkpoint and what can be replayed from it, or a gap. It has no positions if `last` is below `first`. */
export interface Segment extends Omit<SegmentEntry, 'gap'> {
  last: number;
  endTick: number;
  endJournal: number;
  gap?: string;
  /** No replay gets to this position or beyond. */
  departsAt?: number;
}

/** The segments of a recording that are still kept, in order. */
export class Segments {
  all: Segment[] = [];
  /** Told when the tape's rings have overwritten the oldest history. */
  onOverwritten: () => void = () => {};
  private read = 0;

  constructor(private readonly tape: Tape, private readonly checkpoints: Checkpoints) {}

  /** The first position that can be visited. */
  get start(): number | undefined {
    return this.all.find(({ gap, first, last }) => !gap && first <= last)?.first;
  }

  get gaps(): Gap[] {
    const start = this.start ?? 0;
    const gaps: Gap[] = [];
    for (const { gap, first, last, departsAt = Infinity } of this.all) {
      const found = { first: gap ? first : Math.max(first, departsAt), last, reason: gap ?? DEPARTED };
      const before = gaps.at(-1);
      if (found.first > last || last < start) continue;
      if (before?.reason === found.reason && before.last + 1 === found.first) before.last = last;
      else gaps.push(found);
    }
    return gaps;
  }

  /** Catches up with the live process. */
  update(): void {
    const { tape, checkpoints, all } = this;
    const counts = tape.counts;
    for (const entry of tape.segments(this.read, counts.segments)) {
      const before = all.at(-1);
      if (before) Object.assign(before, { last: entry.first - 1, endTick: entry.tick, endJournal: entry.journal });
      all.push({ ...entry, gap: GAP_REASONS[entry.gap], last: 0, endTick: 0, endJournal: 0 });
    }
    this.read = counts.segments;
    Object.assign(all.at(-1) ?? {}, { last: counts.lines, endTick: counts.ticks + 1, endJournal: counts.journal });

    const { lineCapacity, journalCapacity } = tape.capacities;
    const overwritten = all.findLast(({ first, journal }) =>
      first + lineCapacity <= counts.lines + 2 || journal + journalCapacity < counts.journal);
    if (overwritten && overwritten.index >= checkpoints.firstKept) {
      checkpoints.dropBefore(overwritten.index + 1);
      this.onOverwritten();
    }
    const { firstKept } = checkpoints;
    if ((all[0]?.index ?? Infinity) < firstKept) this.all = all.filter(({ index }) => index >= firstKept);
  }

  holding(position: number): Segment | undefined {
    return this.all.findLast(({ first }) => first <= position);
  }
}
