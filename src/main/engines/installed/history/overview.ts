import type { Timeline, TimelineMark } from '../../../../shared/requests/history';
import type { Extent } from '../../history';
import { Marks } from '../../marks';
import type { Tape } from './tape';

/** Below the frames that a stack shows, the VM has one of its own. */
const HIDDEN_FRAMES = 1;

/** A picture of the run: its call depth, and where it printed and raised. */
export class Overview {
  private readonly marks = new Marks();
  private read = { outputs: 0, raises: 0 };

  constructor(private readonly tape: Tape) {}

  /** The tape keeps only the latest, so this is called as the run goes. */
  update(): void {
    const { tape, marks, read } = this;
    const { outputs, raises } = tape.counts;
    const note = (kind: Exclude<TimelineMark['kind'], 'stop'>, positions: number[]): void =>
      positions.sort((one, other) => one - other).forEach((position) => marks.add(kind, position));
    note('output', tape.outputs(read.outputs, outputs).map(({ position }) => position));
    note('exception', tape.raises(read.raises, raises));
    this.read = { outputs, raises };
  }

  timeline({ start, end, lastPosition }: Extent, wanted: number): Timeline {
    this.update();
    const span = Math.max(1, end - start + 1);
    const buckets = Math.min(wanted, span);
    const depths = Array.from({ length: buckets }, (_none, bucket) => {
      const position = Math.min(start + Math.floor((bucket * span) / buckets), lastPosition);
      return Math.max(0, this.tape.depthAt(position) - HIDDEN_FRAMES);
    });
    return { start, end, depths, marks: this.marks.within(start, span, buckets) };
  }
}
