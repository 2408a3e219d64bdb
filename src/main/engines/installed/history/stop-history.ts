import { readFileSync } from 'node:fs';
import type { Timeline } from '../../../../shared/requests/history';
import { UserError } from '../../../../shared/user-error';
import type { Moment } from '../../../protocol/history';
import type { Extent } from '../../history';
import type { Checkpoint } from './checkpoints';
import { type Answers, ProcessHistory } from './process-history';

const NOT_KEPT = 'the program could not be forked there';

/** A history of stops alone. A position is the number of a stop, and each has a checkpoint. */
export class StopHistory extends ProcessHistory {
  readonly reach = 'stops';
  readonly notKept = new Set<number>();
  private readonly depths: number[] = [];

  protected readonly answers: Answers = {
    extent: () => this.extent,
    timeline: ({ buckets }) => this.timeline(buckets),
    land: ({ position }) => this.land(position),
    returnToPresent: () => this.returnToPresent(),
  };

  private get extent(): Extent {
    const lastPosition = this.lastStop?.position ?? 0;
    const end = this.link.isLive && lastPosition > 0 ? lastPosition : lastPosition + 1;
    return { start: Math.min(Math.max(this.checkpoints.firstKept, 1), end), end, lastPosition };
  }

  override reached(moment: Moment): void {
    super.reached(moment);
    if (moment.stop) this.depths[moment.position] = moment.stop.depth;
  }

  growthBy({ pid }: Checkpoint): number {
    try {
      return Number(readFileSync(`/proc/${pid}/statm`, 'latin1').split(' ')[1]) * 4096;
    } catch {
      return Infinity;
    }
  }

  private timeline(wanted: number): Timeline {
    const { start, end } = this.extent;
    const buckets = Math.min(wanted, end - start + 1);
    const depths = Array.from({ length: buckets }, (_none, bucket) =>
      this.depths[start + Math.floor((bucket * (end - start + 1)) / buckets)] ?? 0);
    const gaps = [...this.notKept].filter((at) => at >= start).map((at) => ({ first: at, last: at, reason: NOT_KEPT }));
    return { start, end, depths, marks: [], gaps };
  }

  private async land(position: number): Promise<void> {
    if (this.notKept.has(position)) throw new UserError(`That stop is a gap in the history: ${NOT_KEPT}.`);
    const copy = await this.checkpoints.copy(position, (id) => `${id}\n`);
    if ((await this.enter(copy, position)) !== '!landed') throw new UserError('The copy of that stop could not be woken.');
  }
}
