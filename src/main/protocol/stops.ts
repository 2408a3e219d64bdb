import type { StackFrame } from '../../shared/requests/run';

/** How the agent names a frame: `Stop.current.frame(reference)` takes it. */
export interface FrameReference {
  thread: number;
  index: number;
}

/** `file` is an index into the stack's `files`. */
export type AgentFrame = [index: number, name: string, line: number, file: number];

export interface AgentStack {
  total: number;
  frames: AgentFrame[];
  /**
   * `text` names the text that the frame was compiled from. Only the user's files have one.
   * Of an `ended` frame, only its line in a backtrace is left.
   */
  files: { kind: StackFrame['kind']; path?: string; text?: string; ended?: boolean }[];
}

/** A step from a frame. The session has its own kind of frame, and the agent is sent a reference. */
export type Step<Frame = FrameReference> =
  | { kind: 'over' | 'into' | 'out'; frame: Frame }
  | {
    kind: 'nextBlockCall';
    frame: Frame;
    /** The first and last line of the frame's current statement. */
    lines: [number, number];
    /** The locals that the statement passes as blocks, with `&`. */
    passed: string[];
    /** For a Proc that the frame at `index` called through a variable: the last line to mention that variable. */
    lastCall?: { index: number; line: number };
  }
  /** Into a call of `name` that the frame makes on this line, after `earlier` others of that name. */
  | { kind: 'intoCall'; frame: Frame; name: string; earlier: number };

export interface StopCause {
  reason: string;
  thread: number;
  description?: string;
  text?: string;
  breakpoints?: number[];
  raised?: RaisedException & { kind: 'raised' | 'uncaught' | 'testFailure' | 'serverError' };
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
