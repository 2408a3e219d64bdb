import type { Analysis, SourcePosition } from './analysis';
import type { Reference } from './definitions';
import type { AttachArguments } from './requests/attach';
import type { EngineChoice } from './requests/run';

/** What the command line, or an Open action, asks for. */
export interface OpenRequest {
  path?: string;
  args?: string[];
  engine?: EngineChoice;
  /** Where the command was typed, against which the program's arguments are meant. */
  cwd?: string;
  attach?: AttachArguments;
}

/** Carries an `OpenRequest` to Electron. A command line would show an attach token to other users. */
export const REQUEST_VARIABLE = 'BINDSCOPE_REQUEST';

export interface Project {
  /** Absent until the user opens something. */
  root?: string;
  /** Handed to the first page that asks. Its `path` is a file. */
  request?: OpenRequest;
  home: string;
  separator: string;
}

export interface Example {
  path: string;
  title: string;
  summary: string;
  /** A good place for a first stop. */
  line: number;
  engine?: EngineChoice;
}

export interface TreeEntry {
  name: string;
  path: string;
  isFolder: boolean;
}

export interface SearchMatch {
  path: string;
  line: number;
  column: number;
  before: string;
  match: string;
  after: string;
}

export interface SourceFile {
  text: string;
  /** Changes whenever the bytes on disk do. */
  version: string;
  readOnly: boolean;
  /** Such as "UTF-8 · LF". */
  format: string;
}

export interface UnreadableFile {
  problem: string;
  /** Present when converting the file to UTF-8 would help. */
  likelyEncoding?: string;
}

export type SaveOutcome = { saved: true; version: string } | { saved: false };

export type StateScope = 'user' | 'project';

export type StoredState = Record<StateScope, Record<string, unknown>> & { notices: string[] };

/** What a new page needs to carry on with a channel. */
export interface ChannelHistory {
  /** In their order: the latest event of each kind, recent output, and the answer to `initialize`. */
  messages: unknown[];
  /** The `launch` or `attach` request. */
  launch?: unknown;
  /** Above the `seq` of every request sent so far. */
  nextSeq: number;
}

export interface WindowAnalysis extends Analysis {
  /** What the name at a position refers to. `path` only tells a template from Ruby. */
  referenceAt(text: string, position: SourcePosition, path: string): Promise<Reference | null>;
  /** The places on these lines where a breakpoint can stop. One that is not in a block is the line's own. */
  stopPositions(text: string, lines: number[]): Promise<(SourcePosition & { isInBlock: boolean })[]>;
}
