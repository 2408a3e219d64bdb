import type { StackFrame } from '../../shared/requests/run';
import { UserError } from '../../shared/user-error';
import type { AgentConnection } from './agent-connection';
import type { Debuggee } from './debuggee';
import { Stores } from './stores';

/** How the agent names a frame: `Stop.current.frame(reference)` takes it. */
export interface FrameReference {
  thread: number;
  index: number;
}

export interface Frame {
  readonly id: number;
  readonly stop: Stop;
  readonly reference: FrameReference;
  readonly name: string;
  readonly kind: StackFrame['kind'];
  /** The file on this machine. Absent when there is no source to show. */
  readonly path?: string;
  readonly line: number;
}

interface AgentFrame {
  index: number;
  name: string;
  kind: Frame['kind'];
  line: number;
  path?: string;
}

/** The agent's `stopped` event. */
export interface StopCause {
  reason: string;
  thread: number;
  description?: string;
  text?: string;
  breakpoints?: number[];
  raised?: RaisedException & { kind: 'raised' | 'uncaught' | 'testFailure' };
  change?: DataChange;
}

/** The values are previews. `path` and `line` are of the write. */
export interface DataChange {
  name: string;
  before: string;
  after: string;
  path?: string;
  line?: number;
}

export interface RaisedException {
  type: string;
  message: string;
  backtrace?: string[];
  cause?: RaisedException;
}

/** One pause of one process. Frame ids never repeat, so an id from an earlier stop finds nothing. */
export class Stop {
  readonly stores = new Stores<Stop>(this);
  private readonly framesById = new Map<number, Frame>();
  private readonly framesByPlace = new Map<string, Frame>();

  constructor(readonly debuggee: Debuggee, readonly cause: StopCause) {}

  get agent(): AgentConnection {
    return this.debuggee.agent;
  }

  get isCurrent(): boolean {
    return this.debuggee.stop === this;
  }

  /** The frames of one of the agent's threads, innermost first. Without `count`, all from `start` on. */
  async stack(thread: number, start = 0, count?: number): Promise<{ frames: Frame[]; total: number }> {
    const page = await this.agent.request<{ frames: AgentFrame[]; total: number }>('stack', { thread, start, count });
    return { frames: page.frames.map((frame) => this.remember(thread, frame)), total: page.total };
  }

  /** The innermost frame that has source, or failing that the innermost one. */
  async topFrame(thread = this.cause.thread): Promise<Frame> {
    const { frames } = await this.stack(thread, 0, 20);
    const frame = frames.find(({ path }) => path !== undefined) ?? frames[0];
    if (!frame) throw new UserError('This thread has no frames.');
    return frame;
  }

  findFrame(id: number): Frame | undefined {
    return this.framesById.get(id);
  }

  private remember(thread: number, { index, path, ...described }: AgentFrame): Frame {
    const place = `${thread}:${index}`;
    const { session, engine } = this.debuggee.run;
    const frame = this.framesByPlace.get(place) ?? {
      ...described,
      id: session.nextId(),
      stop: this,
      reference: { thread, index },
      path: path === undefined ? undefined : session.paths.asClientNamed(engine.toLocalPath(path)),
    };
    this.framesByPlace.set(place, frame);
    this.framesById.set(frame.id, frame);
    return frame;
  }
}
