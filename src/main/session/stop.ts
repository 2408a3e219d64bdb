import type { StackFrame } from '../../shared/requests/run';
import { UserError } from '../../shared/user-error';
import { Commands } from '../protocol';
import type { AgentFrame, AgentStack, FrameReference, StopCause } from '../protocol/stops';
import type { AgentConnection } from './agent-connection';
import type { Client } from './client';
import type { Debuggee } from './debuggee';

export interface Frame {
  readonly id: number;
  readonly stop: Stop;
  readonly reference: FrameReference;
  readonly name: string;
  readonly kind: StackFrame['kind'];
  /** The file on this machine. Absent when there is no source to show. */
  readonly path?: string;
  /** Names the text that `line` counts in, which the file may no longer hold. `Debuggee.sourceOf` gives it. */
  readonly text?: string;
  readonly line: number;
  /** Only its line in a backtrace is left. */
  readonly ended?: boolean;
}

interface StackPage {
  frames: Frame[];
  total: number;
}

/** One pause of one process. Frame ids never repeat, so an id from an earlier stop finds nothing. */
export class Stop {
  /** False once the program has gone on, or ended. */
  isCurrent = true;
  private readonly framesById = new Map<number, Frame>();
  private readonly framesByPlace = new Map<string, Frame>();
  /** By thread, the longest page that began at the innermost frame. */
  private readonly tops = new Map<number, StackPage>();

  constructor(readonly debuggee: Debuggee, readonly cause: StopCause, private readonly client: Client) {}

  get agent(): AgentConnection {
    return this.debuggee.agent;
  }

  /** The frames of one of the agent's threads, innermost first. Without `count`, all from `start` on. */
  async stack(thread: number, start = 0, count?: number): Promise<StackPage> {
    const top = this.isCurrent ? this.tops.get(thread) : undefined;
    const end = Math.min(start + (count ?? Infinity), top?.total ?? Infinity);
    if (top && end <= top.frames.length) return { frames: top.frames.slice(start, end), total: top.total };

    const { frames, files, total } = await this.agent.request(Commands.stack, { thread, start, count });
    const sources = files.map(({ path, ...rest }) => ({ ...rest, path: path && this.debuggee.clientPath(path) }));
    const page = { frames: frames.map((frame) => this.remember(thread, frame, sources)), total };
    if (start === 0) this.tops.set(thread, page);
    return page;
  }

  /** The innermost frame that has source, or failing that the innermost one. */
  async topFrame(thread = this.cause.thread): Promise<Frame> {
    const { frames } = await this.stack(thread, 0, 20);
    const frame = frames.find(({ path }) => path !== undefined) ?? frames[0];
    if (!frame) throw new UserError('This thread has no frames.');
    return frame;
  }

  /** For threads that have run since their frames were read. */
  forgetThreads(threads: number[]): void {
    for (const thread of threads) this.tops.delete(thread);
    for (const [place, frame] of this.framesByPlace) {
      if (!threads.includes(frame.reference.thread)) continue;
      this.framesByPlace.delete(place);
      this.framesById.delete(frame.id);
    }
  }

  findFrame(id: number): Frame | undefined {
    return this.framesById.get(id);
  }

  private remember(thread: number, [index, name, line, file]: AgentFrame, sources: AgentStack['files']): Frame {
    const place = `${thread}:${index}`;
    const frame = this.framesByPlace.get(place) ?? {
      kind: 'native',
      ...sources[file],
      name,
      line,
      id: this.client.nextId(),
      stop: this,
      reference: { thread, index },
    };
    this.framesByPlace.set(place, frame);
    this.framesById.set(frame.id, frame);
    return frame;
  }
}
