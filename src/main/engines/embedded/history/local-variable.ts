import { ControlFrames } from '../vm/control-frames';
import { Binding, Env, Frame, FrameFlag, IseqBody } from '../vm/cruby-layout';
import { State } from '../vm/host-abi';
import type { Machine } from '../vm/machine';
import { NO_LINES } from '../worker/step-watch';
import type { Leg, Past } from './past';
import type { TrackedVariable } from './variables';

/** Where a frame kept its locals before they moved to the heap. */
export interface StackHome {
  context: number;
  frame: number;
  ep: number;
  iseq: number;
}

/** For a call that reports an escape: the frame already has its new ep. */
export function stackHome(machine: Machine, oldEp: number, newEp: number): StackHome | undefined {
  const { context, memory } = machine;
  const frames = new ControlFrames(memory);
  const frame = frames.from(frames.innermost(context), context).find((one) => memory.word(one + Frame.ep) === newEp);
  return frame === undefined || oldEp === newEp ? undefined : { context, frame, ep: oldEp, iseq: frames.iseq(frame) };
}

/**
 * A local lives on the VM's stack until a Proc or a Binding captures it, and on the heap from then on. One of the two
 * places is known at first. The other, and the moment of the move, are found by replaying.
 */
export class LocalVariable implements TrackedVariable {
  readonly anchor: number;
  bornAt?: number;
  private readonly frames: ControlFrames;
  private movedAt = Infinity;
  private diedAt = Infinity;
  /** How far from the anchor the search for the move has got. */
  private searchedTo: number;

  private constructor(
    private readonly machine: Machine,
    private readonly offset: number,
    private heapEp: number | undefined,
    private stack: StackHome | undefined,
  ) {
    this.frames = new ControlFrames(machine.memory);
    this.anchor = this.searchedTo = machine.memory.position;
    if (heapEp) [this.movedAt, this.searchedTo] = [0, this.anchor + 1];
  }

  /** `unrealEscapes` are those made only in a copy of the past, by their new ep. */
  static find(
    machine: Machine,
    binding: number,
    id: number,
    unrealEscapes: Map<number, StackHome>,
  ): LocalVariable | undefined {
    const { memory } = machine;
    const frames = new ControlFrames(memory);
    for (let ep = memory.word(memory.typedData(binding) + Binding.ep); ; ep = memory.word(ep + Env.outerEp) & ~3) {
      const iseq = memory.word(memory.word(ep + Env.object) + Env.iseq);
      const count = iseq && frames.bodyWord(iseq, IseqBody.localCount);
      for (let index = 0; index < count; index++) {
        if (memory.word(frames.bodyWord(iseq, IseqBody.localTable) + index * 4) !== id) continue;
        const stack = unrealEscapes.get(ep);
        return new LocalVariable(machine, Env.lastLocal - (count - 1 - index) * 4, stack ? undefined : ep, stack);
      }
      if (memory.word(ep) & FrameFlag.outermostEnv) return undefined;
    }
  }

  prepare(past: Past, leg: Leg): void {
    if (!this.stack) this.searchBackward(past, leg.start.position);
    else if (!this.heapEp && this.diedAt === Infinity && leg.to > this.searchedTo) this.searchForward(past, leg.to);
  }

  read(): number | undefined {
    const { memory } = this.machine;
    const { stack, heapEp } = this;
    if (memory.position >= this.diedAt) return undefined;
    if (heapEp && memory.position > this.movedAt) return memory.word(heapEp + this.offset);
    if (stack && this.isOnStack(stack)) return memory.word(stack.ep + this.offset);
    return heapEp && memory.position === this.movedAt ? memory.word(heapEp + this.offset) : undefined;
  }

  reborn(frame: number): boolean {
    const { memory } = this.machine;
    return frame === this.stack?.frame && memory.word(State.previousStamp) === 0 &&
      memory.position <= Math.min(this.anchor, this.movedAt + 1) &&
      (memory.position <= this.movedAt || memory.word(frame + Frame.ep) === this.heapEp);
  }

  survivesBranchAt(position: number): boolean {
    // The branch moved every frame's locals to the heap, and no replay will see that happen.
    return this.anchor <= position && (this.movedAt < position || this.diedAt <= position);
  }

  private isOnStack({ context, frame, ep, iseq }: StackHome): boolean {
    const { memory } = this.machine;
    const innermost = this.frames.innermost(context);
    const inUse = innermost !== 0 && innermost <= frame;
    return inUse && memory.word(frame + Frame.ep) === ep && memory.word(frame + Frame.iseq) === iseq;
  }

  private searchBackward(past: Past, position: number): void {
    for (const leg of past.legs({ from: position, to: this.searchedTo }, true)) {
      past.scan(leg, undefined, () => false, {
        escaped: (oldEp, newEp) => {
          const home = newEp === this.heapEp && stackHome(this.machine, oldEp, newEp);
          if (home) [this.stack, this.movedAt] = [home, this.machine.memory.position];
        },
      });
      this.searchedTo = leg.start.position + 1;
      if (this.stack) return;
    }
  }

  private searchForward(past: Past, to: number): void {
    const { memory } = this.machine;
    const stack = this.stack as StackHome;
    const settled = (): boolean => this.heapEp !== undefined || this.diedAt !== Infinity;
    for (const leg of past.legs({ from: this.searchedTo, to })) {
      past.scan(leg, { ...NO_LINES, floor: stack.frame }, (context, frame) => {
        const replaced = frame === stack.frame ? memory.word(State.previousStamp) === 0 : frame > stack.frame;
        if (!settled() && context === stack.context && replaced) this.diedAt = memory.position;
        return settled();
      }, {
        escaped: (oldEp, newEp) => {
          const isOurs = oldEp === stack.ep && memory.position >= this.searchedTo && !settled();
          if (isOurs) [this.heapEp, this.movedAt] = [newEp, memory.position];
        },
      });
      if (settled()) return;
    }
    this.searchedTo = to;
  }
}
