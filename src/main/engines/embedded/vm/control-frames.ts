import { Context, Frame, FrameFlag, Iseq, IseqBody, IseqType } from './cruby-layout';
import { AGENT_CODE_FLAG } from './host-abi';
import type { Memory } from './memory';

/** Reads CRuby's control frames straight from memory, which disturbs nothing. A frame is named by its address. */
export class ControlFrames {
  constructor(private readonly memory: Memory) {}

  innermost(context: number): number {
    return this.memory.word(context + Context.frame);
  }

  /** The dummy frame at the bottom of every stack. */
  bottom(context: number): number {
    const { memory } = this;
    return memory.word(context + Context.vmStack) + memory.word(context + Context.vmStackWords) * 4 - Frame.size;
  }

  /** From `first` outwards. */
  from(first: number, context: number): number[] {
    const count = Math.max(0, (this.bottom(context) - first) / Frame.size);
    return Array.from({ length: count }, (_none, index) => first + index * Frame.size);
  }

  depth(context: number, frame: number): number {
    return (this.bottom(context) - frame) / Frame.size;
  }

  /** The innermost frame that has had a line. */
  running(context: number): number | undefined {
    const bottom = this.bottom(context);
    for (let frame = this.innermost(context); frame < bottom; frame += Frame.size) if (this.stamp(frame)) return frame;
    return undefined;
  }

  /** The position of the line that is running, which in `puts compute` is not the latest line. */
  runningLine(context: number): number {
    const frame = context && this.running(context);
    return frame ? this.position(frame) : this.memory.position;
  }

  /** 0 unless the frame runs Ruby code. */
  iseq(frame: number): number {
    const runsRuby = (this.flags(frame) & FrameFlag.cFrame) === 0 && this.memory.word(frame + Frame.pc) !== 0;
    return runsRuby ? this.memory.word(frame + Frame.iseq) : 0;
  }

  isCFunction(frame: number): boolean {
    return (this.flags(frame) & FrameFlag.magicMask) === FrameFlag.cFunction;
  }

  /** The low 32 bits of the position of the frame's latest line, or 0 before its first. */
  stamp(frame: number): number {
    return this.memory.word(frame + Frame.stamp);
  }

  /** The position of the line that a frame is on, or 0. */
  position(frame: number): number {
    return this.widen(this.stamp(this.owner(frame)));
  }

  /** The latest position that has this stamp. */
  widen(stamp: number): number {
    const now = this.memory.position;
    return stamp && now - ((now - stamp) >>> 0);
  }

  /** A rescue or ensure clause has its own frame, but its lines stamp the frame that encloses it. */
  owner(frame: number): number {
    const iseq = this.iseq(frame);
    const type = iseq && this.bodyWord(iseq, IseqBody.type);
    return type === IseqType.rescue || type === IseqType.ensure ? this.owner(frame + Frame.size) : frame;
  }

  isAgentCode(iseq: number): boolean {
    return (this.bodyWord(iseq, IseqBody.builtinAttributes) & AGENT_CODE_FLAG) !== 0;
  }

  /** The program's Ruby and C frames, innermost first: all but the agent's, and the core methods that it called. */
  ofProgram(context: number, isInternal: (iseq: number) => boolean): number[] {
    let inAgent = false;
    const outermostFirst = this.from(this.innermost(context), context).reverse().filter((frame) => {
      const iseq = this.iseq(frame);
      if (iseq) inAgent = this.isAgentCode(iseq) || (inAgent && isInternal(iseq));
      return !inAgent && (iseq !== 0 || this.isCFunction(frame));
    });
    return outermostFirst.reverse();
  }

  bodyWord(iseq: number, offset: number): number {
    return this.memory.word(this.memory.word(iseq + Iseq.body) + offset);
  }

  private flags(frame: number): number {
    return this.memory.word(this.memory.word(frame + Frame.ep));
  }
}
