import { ControlFrames } from '../vm/control-frames';
import { Context, Fiber, Frame, IseqBody } from '../vm/cruby-layout';
import { codeBit, NO_FLOOR, State, Watch } from '../vm/host-abi';
import type { Memory } from '../vm/memory';

/** Bindscope::StepPlan, with frames and iseqs as addresses. */
export interface StepPlan {
  anywhere: boolean;
  from?: number;
  entering: number[];
  repeating?: { iseq: number; frame: number };
}

/** Which lines the gate shows to the host, beside those that a position calls for. */
export interface WatchedLines {
  floor: number;
  context: number;
  code: number;
}

export const NO_LINES: WatchedLines = { floor: NO_FLOOR, context: 0, code: 0 };
export const ALL_LINES: WatchedLines = { ...NO_LINES, floor: 0 };

export function watchLines(memory: Memory, { floor, context, code }: WatchedLines): void {
  memory.setWord(Watch.floor, floor);
  memory.setWord(Watch.context, context);
  memory.setWord(Watch.code, code);
}

/**
 * Finds the line that ends a step, by reading memory alone. A frame's stamp tells it from a later one at the same
 * address: CRuby clears the stamp when it pushes a frame, and the gate sets it at each line.
 */
export class StepWatch {
  readonly lines: WatchedLines;
  private readonly frames: ControlFrames;
  private readonly fiber: number;
  private readonly from: number;
  private readonly began: number;
  private readonly known = new Map<number, { iseq: number; stamp: number }>();
  private readonly passedFiles = new Set<number>();
  private outlivedFiber = false;

  constructor(private readonly memory: Memory, private readonly context: number, readonly plan: StepPlan) {
    const frames = (this.frames = new ControlFrames(memory));
    this.began = memory.position;
    this.fiber = memory.word(context + Context.fiber);
    this.from = plan.from === undefined ? NO_FLOOR : frames.owner(plan.from);
    const floor = Math.min(this.from, plan.repeating?.frame ?? NO_FLOOR);
    for (const frame of frames.from(floor, context)) {
      this.known.set(frame, { iseq: frames.iseq(frame), stamp: frames.stamp(frame) });
    }
    const iseqs = plan.repeating ? [...plan.entering, plan.repeating.iseq] : plan.entering;
    const code = iseqs.reduce((bits, iseq) => bits | codeBit(iseq), 0);
    this.lines = { floor: plan.anywhere ? 0 : floor, context, code };
  }

  /** The step may not stop in this iseq's file. The caller keeps the iseq alive. */
  passFileOf(iseq: number): void {
    this.passedFiles.add(this.frames.bodyWord(iseq, IseqBody.path));
  }

  /** Must see every line in `lines`. */
  endsAt(context: number, frame: number): boolean {
    const iseq = this.memory.word(frame + Frame.iseq);
    const meetsPlan = context === this.context ? this.meetsPlan(frame, iseq) : this.fiberEnded();
    return meetsPlan && !this.passedFiles.has(this.frames.bodyWord(iseq, IseqBody.path));
  }

  private meetsPlan(frame: number, iseq: number): boolean {
    const { plan } = this;
    const previousStamp = this.memory.word(State.previousStamp);
    const known = this.known.get(frame);
    if (known?.stamp === previousStamp && known.iseq === iseq) {
      known.stamp = this.frames.stamp(frame);
      if (frame >= this.from) return true;
    }
    if (plan.anywhere) return true;
    // A continuation brings back frames with the stamps that they had before the step. Stamps wrap at 32 bits.
    if (previousStamp !== 0) return frame >= this.from && ((previousStamp - this.began) | 0) < 0;
    return plan.entering.includes(iseq) || (iseq === plan.repeating?.iseq && this.ended(plan.repeating.frame, frame));
  }

  private ended(frame: number, running: number): boolean {
    return running >= frame || this.frames.stamp(frame) !== this.known.get(frame)?.stamp;
  }

  private fiberEnded(): boolean {
    const status = this.memory.view.getUint8(this.fiber + Fiber.statusByte) & Fiber.statusMask;
    return (this.outlivedFiber ||= this.fiber !== 0 && status === Fiber.terminated);
  }
}
