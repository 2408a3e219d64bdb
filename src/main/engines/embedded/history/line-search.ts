import type { StopScope, Stretch } from '../../history';
import { Frame, IseqBody, IseqType } from '../vm/cruby-layout';
import { codeBit, State } from '../vm/host-abi';
import { ALL_LINES, NO_LINES, type StepPlan, StepWatch } from '../worker/step-watch';
import type { Past } from './past';
import { scopeTest } from './scope-test';

/** Finds the lines that steps lead to. Each frame's stamp links its line to the one before, so most need no scan. */
export class LineSearch {
  private readonly inScope: (frame: number) => boolean;

  constructor(private readonly past: Past, scope: StopScope) {
    this.inScope = scopeTest(past.ruby, scope);
  }

  first(stretch: Stretch): number | undefined {
    return this.past.firstLine(stretch, ALL_LINES, (_context, frame) => this.inScope(frame));
  }

  /** Most often the very last line will do, and testing every line on the way to it would be slow. */
  last({ from, to }: Stretch): number | undefined {
    const near = Math.max(from, to - 1000);
    const search = (stretch: Stretch): number | undefined =>
      this.past.lastLine(stretch, ALL_LINES, (_context, frame) => this.inScope(frame));
    return search({ from: near, to }) ?? (near > from ? search({ from, to: near }) : undefined);
  }

  previous(position: number): number | undefined {
    const found = this.past.at(position, (context, frame) => this.previousInFrame() || this.callerOf(context, frame));
    return found ?? this.last({ from: 0, to: position - 1 });
  }

  calling(position: number): number | undefined {
    return this.past.at(position, (context, frame) => this.callerOf(context, frame));
  }

  nearestInScope(position: number): number | undefined {
    const found = this.past.at(position, (context, frame) => this.runningInScope(context, frame));
    return found ?? this.last({ from: 0, to: position }) ?? this.first({ from: position, to: Infinity });
  }

  /** The position of the line that this frame is on or, if it is out of scope, that its nearest caller is on. */
  runningInScope(context: number, frame: number): number | undefined {
    const { frames } = this.past;
    const found = frames.from(frame, context).find((outer) => frames.position(outer) > 0 && this.inScope(outer));
    return found && frames.position(found);
  }

  /**
   * In a block, its invocation before this one. Elsewhere, the last block invocation since the frame's previous line.
   */
  previousBlockCall(position: number): number | undefined {
    const { past } = this;
    const { frames } = past;
    const here = past.at(position, (context, frame) => {
      const iseq = frames.iseq(frame);
      const parent = frames.bodyWord(iseq, IseqBody.parent);
      const writer = frames.from(frame + Frame.size, context).find((outer) => frames.iseq(outer) === parent);
      const isBlock = frames.bodyWord(iseq, IseqBody.type) === IseqType.block;
      return { frame, iseq, isBlock, since: writer && frames.position(writer), previous: this.previousInFrame() };
    });

    if (!here.isBlock) {
      const isOwnBlock = (iseq: number): boolean =>
        frames.bodyWord(iseq, IseqBody.type) === IseqType.block && frames.bodyWord(iseq, IseqBody.parent) === here.iseq;
      const stretch = { from: here.previous || position, to: position - 1 };
      return past.lastLine(stretch, ALL_LINES, (_context, frame) => this.begins() && isOwnBlock(frames.iseq(frame))) ??
        this.previous(position);
    }

    const lastInvocation = (to: number, frameWanted?: number): number | undefined =>
      past.lastLine({ from: here.since ?? 0, to }, { ...NO_LINES, code: codeBit(here.iseq) }, (_context, frame) =>
        this.begins() && frames.iseq(frame) === here.iseq && frame === (frameWanted ?? frame));
    const own = here.previous ? (lastInvocation(position, here.frame) ?? position) : position;
    return lastInvocation(own - 1) ?? (here.since || this.calling(own));
  }

  entry(stretch: Stretch, caller: number, name: string, earlier: number): number | undefined {
    const { frames, ruby: { memory } } = this.past;
    const nameOf = (frame: number): string =>
      memory.rubyString(frames.bodyWord(frames.iseq(frame), IseqBody.label)).toString();
    let calls = 0;
    return this.past.firstLine(stretch, ALL_LINES, (context, frame) =>
      this.begins() && nameOf(frame) === name && this.callerOf(context, frame) === caller && calls++ === earlier);
  }

  /** The watch has seen every line up to the present if there is no `end`. */
  endOfStep(position: number, plan: StepPlan): { end?: number; watch: StepWatch } {
    const { past } = this;
    const watch = past.at(position, (context) => new StepWatch(past.ruby.memory, context, plan));
    const ends = (context: number, frame: number): boolean => watch.endsAt(context, frame) && this.inScope(frame);
    return { end: past.firstLine({ from: position, to: Infinity }, watch.lines, ends), watch };
  }

  private begins(): boolean {
    return this.past.ruby.memory.word(State.previousStamp) === 0;
  }

  private previousInFrame(): number {
    return this.past.frames.widen(this.past.ruby.memory.word(State.previousStamp));
  }

  private callerOf(context: number, frame: number): number | undefined {
    return this.runningInScope(context, frame + Frame.size);
  }
}
