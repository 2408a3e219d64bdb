import type { Timeline, TimelineMark } from '../../../../shared/requests/history';

const MOST_SAMPLES = 16384;
const MARKS_PER_RUN = 4096;

type MarkKind = Exclude<TimelineMark['kind'], 'stop'>;

/** A picture of the run in bounded memory: its call depth, and where it printed and raised. */
export class Overview {
  /** The depth at positions 1, 1 + stride, 1 + 2 * stride... */
  private depths: number[] = [];
  private stride = 1;
  private readonly marks: Record<MarkKind, number[]> = { output: [], exception: [] };

  get nextSample(): number {
    return 1 + this.depths.length * this.stride;
  }

  sample(depth: number): void {
    if (this.depths.push(depth) < MOST_SAMPLES) return;
    this.depths = this.depths.filter((_depth, index) => index % 2 === 0);
    this.stride *= 2;
  }

  /** The longer the run, the farther apart marks must be. */
  mark(kind: MarkKind, position: number): void {
    const last = this.marks[kind].at(-1) ?? -Infinity;
    if (position > last + position / MARKS_PER_RUN) this.marks[kind].push(position);
  }

  dropAfter(position: number): void {
    this.depths.length = Math.min(this.depths.length, Math.floor((position - 1) / this.stride) + 1);
    for (const kind of ['output', 'exception'] as const) {
      this.marks[kind] = this.marks[kind].filter((at) => at < position);
    }
  }

  timeline(start: number, end: number, wanted: number): Timeline {
    const span = Math.max(1, end - start + 1);
    const buckets = Math.min(wanted, span);
    const sampleAt = (bucket: number): number =>
      Math.min(this.depths.length - 1, Math.floor((start - 1 + (bucket * span) / buckets) / this.stride));
    const depths = Array.from({ length: buckets }, (_none, bucket) =>
      Math.max(0, ...this.depths.slice(sampleAt(bucket), Math.max(sampleAt(bucket + 1), sampleAt(bucket) + 1))));

    const marks = Object.entries(this.marks).flatMap(([kind, positions]) => {
      const bucketOf = (position = -Infinity): number => Math.floor(((position - start) * buckets) / span);
      const firsts = positions.filter((at, index) => at >= start && bucketOf(at) !== bucketOf(positions[index - 1]));
      return firsts.map((position) => ({ position, kind: kind as MarkKind }));
    });
    return { start, end, depths, marks };
  }
}
