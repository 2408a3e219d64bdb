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

type AgentFrame = [index: number, name: string, line: number, file: number];

interface AgentStack {
  total: number;
  frames: AgentFrame[];
  files: Pick<Frame, 'kind' | 'path'>[];
}

interface StackPage {
  frames: Frame[];
  total: number;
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
  /** By thread, the longest page that began at the innermost frame. */
  private readonly tops = new Map<number, StackPage>();

  constructor(readonly debuggee: Debuggee, readonly cause: StopCause) {}

  get agent(): AgentConnection {
    return this.debuggee.agent;
  }

  get isCurrent(): boolean {
    return this.debuggee.stop === this;
  }

  /** The frames of one of the agent's threads, innermost first. Without `count`, all from `start` on. */
  async stack(thread: number, start = 0, count?: number): Promise<StackPage> {
    const top = this.isCurrent ? this.tops.get(thread) : undefined;
    const end = Math.min(start + (count ?? Infinity), top?.total ?? Infinity);
    if (top && end <= top.frames.length) return { frames: top.frames.slice(start, end), total: top.total };

    const { frames, files, total } = await this.agent.request<AgentStack>('stack', { thread, start, count });
    const { session, engine } = this.debuggee.run;
    const sources = files.map(({ kind, path }) =>
      ({ kind, path: path === undefined ? undefined : session.paths.asClientNamed(engine.toLocalPath(path)) }));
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
      id: this.debuggee.run.session.nextId(),
      stop: this,
      reference: { thread, index },
    };
    this.framesByPlace.set(place, frame);
    this.framesById.set(frame.id, frame);
    return frame;
  }
}
