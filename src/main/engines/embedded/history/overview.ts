import type { Timeline } from '../../../../shared/requests/history';
import { type MarkKind, Marks } from '../../marks';

const MOST_SAMPLES = 16384;

/** A picture of the run in bounded memory: its call depth, and where it printed and raised. */
export class Overview {
  /** The depth at positions 1, 1 + stride, 1 + 2 * stride... */
  private depths: number[] = [];
  private stride = 1;
  private readonly marks = new Marks();

  get nextSample(): number {
    return 1 + this.depths.length * this.stride;
  }

  sample(depth: number): void {
    if (this.depths.push(depth) < MOST_SAMPLES) return;
    this.depths = this.depths.filter((_depth, index) => index % 2 === 0);
    this.stride *= 2;
  }

  mark(kind: MarkKind, position: number): void {
    this.marks.add(kind, position);
  }

  dropAfter(position: number): void {
    this.depths.length = Math.min(this.depths.length, Math.floor((position - 1) / this.stride) + 1);
    this.marks.dropFrom(position);
  }

  timeline(start: number, end: number, wanted: number): Timeline {
    const span = Math.max(1, end - start + 1);
    const buckets = Math.min(wanted, span);
    const sampleAt = (bucket: number): number =>
      Math.min(this.depths.length - 1, Math.floor((start - 1 + (bucket * span) / buckets) / this.stride));
    const depths = Array.from({ length: buckets }, (_none, bucket) =>
      Math.max(0, ...this.depths.slice(sampleAt(bucket), Math.max(sampleAt(bucket + 1), sampleAt(bucket) + 1))));
    return { start, end, depths, marks: this.marks.within(start, span, buckets) };
  }
}
