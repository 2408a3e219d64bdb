import type { ValueKind } from '../../../shared/requests/values';
import type { FrameReference, Stop } from '../stop';

/** Where the agent runs code: in a frame, within a Binding or a Proc, or with neither at the top level. */
export interface AgentPlace {
  frame?: FrameReference;
  within?: number;
}

/** A place, and the stop that it is good for. */
export interface Context {
  stop: Stop;
  place: AgentPlace;
}

export interface AgentLocation {
  path: string;
  line: number;
}

export interface AgentValue {
  /** Absent for a note. */
  handle?: number;
  preview: string;
  type?: string;
  kind: ValueKind;
  /** The size of a collection. */
  items?: number;
  /** Whether it has named children. */
  members?: boolean;
  location?: AgentLocation;
  /** Stands for the contents that the preview leaves out. */
  digest?: string;
}

export interface AgentRow extends AgentValue {
  name: string;
  /** What to append to the parent's expression to get this value. */
  path?: string;
  editable: boolean;
}

/** The code and the variables of a place. */
export interface Site {
  path?: string;
  line?: number;
  label: string;
  /** The program's locals, innermost first. */
  names: string[];
  /** `_1` or `it`. */
  implicit: string[];
  consoleNames: string[];
  /** A line and a column in bytes. */
  blockEnd?: [number, number];
  closure?: boolean;
  evaluated?: boolean;
  native?: boolean;
  /** The frame shows the stop's returned value or exception. */
  outcome?: boolean;
  /** The method that is running, which for a block may differ from the one that it is written in. */
  method?: string;
  blockGiven?: boolean;
  /** Which invocation of its block the frame is, counting from 1, where that is known. */
  invocation?: number;
  /** How many frames there are from the bottom of the stack to this one. */
  depth?: number;
  /** A preview of self, and a text that tells it from other objects. */
  receiver: string;
  address: string;
}

/** A frame below another, in the same invocation of the same method. */
export interface AgentRelative {
  index: number;
  site: Site;
  sameSelf: boolean;
  /** The names that mean the very same variable in both frames. */
  shared: string[];
}

export function localLocation(stop: Stop, location: AgentLocation | undefined): AgentLocation | undefined {
  if (!location || /^[<(]/.test(location.path)) return undefined;
  return { path: localPath(stop, location.path), line: location.line };
}

export function localPath({ debuggee: { run } }: Stop, rubyPath: string): string {
  return run.session.paths.asClientNamed(run.engine.toLocalPath(rubyPath));
}
