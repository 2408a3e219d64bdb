import type { TimelineMark } from '../../shared/requests/history';

const MARKS_PER_RUN = 4096;

export type MarkKind = Exclude<TimelineMark['kind'], 'stop'>;

/** Where a run printed and raised, in bounded memory. */
export class Marks {
  private readonly positions: Record<MarkKind, number[]> = { output: [], exception: [] };

  /** The longer the run, the farther apart marks must be. */
  add(kind: MarkKind, position: number): void {
    const last = this.positions[kind].at(-1) ?? -Infinity;
    if (position > last + position / MARKS_PER_RUN) this.positions[kind].push(position);
  }

  dropFrom(position: number): void {
    for (const kind of ['output', 'exception'] as const) {
      this.positions[kind] = this.positions[kind].filter((at) => at < position);
    }
  }

  /** At most one of each kind in a bucket. */
  within(start: number, span: number, buckets: number): TimelineMark[] {
    const bucketOf = (position = -Infinity): number => Math.floor(((position - start) * buckets) / span);
    return Object.entries(this.positions).flatMap(([kind, positions]) => {
      const firsts = positions.filter((at, index) => at >= start && bucketOf(at) !== bucketOf(positions[index - 1]));
      return firsts.map((position) => ({ position, kind: kind as MarkKind }));
    });
  }
}
