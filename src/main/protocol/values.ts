import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { ValueKind } from '../../shared/requests/values';
import type { FrameReference } from './stops';

/** Where the agent runs code: in a frame, within a Binding or a Proc, or with neither at the top level. */
export interface AgentPlace {
  frame?: FrameReference;
  within?: number;
}

/** A variable of a place or, with `handle`, of that value. */
export interface VariableName {
  name: string;
  place: AgentPlace;
  handle?: number;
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
  /** What to append to the parent's expression to get this value, or what to put before and after it. */
  path?: string | [string, string];
  editable: boolean;
  /** An instance variable that is a library's own business. */
  internal?: boolean;
  /** A column that has yet to be cast. */
  raw?: boolean;
  /** A preview of what a changed column was. */
  was?: string;
}

export interface EvaluatedValue extends AgentValue, Pick<AgentRow, 'raw' | 'was'> {
  /** What its `inspect` raised. The preview is then the passive one. */
  inspectFailure?: string;
}

/** The code and the variables of a place. */
export interface Site {
  path?: string;
  /** Names the text that the code was compiled from. */
  text?: string;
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
  /** Self is a controller, a template or a test. */
  framework?: boolean;
  /** Self is an RSpec example. */
  lets?: boolean;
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

/**
 * `outcome` is what the stop brings: a returned value or an exception. `nameless` are the arguments that no local
 * holds, of the frame's own code or of the method that it is written in.
 */
export type ScopeName = 'locals' | 'nameless' | 'namelessOfMethod' | 'self' | 'lets' | 'globals' | 'outcome';

export type RowSelection = ({ handle: number } | { scope: ScopeName; place: AgentPlace }) & {
  names?: string[];
  except?: string[];
  digest?: boolean;
};

/** A row by its name, or an item by its `index`. */
export type AssignTarget = { name: string } & (
  { handle: number; index?: number } | { scope: ScopeName; place: AgentPlace }
);

export interface EvaluationManner {
  /** The console keeps new locals for the stop. Passive reads run none of the program's code. */
  mode: 'console' | 'aside' | 'passive';
  /** Roughly how many characters the preview may have. */
  limit: number;
  /** The preview is the value's own `inspect`. */
  inspect?: boolean;
}

export interface CompletionQuery {
  prefix: string;
  separator?: string;
  receiver?: string;
  literal?: string;
}

export type Completion = [label: string, type: Dap.CompletionItemType];

export interface InspectedPreviews {
  /** null for a value that holds none of the classes. */
  previews: (string | null)[];
  /** The classes whose `inspect` was cancelled. */
  slow: string[];
}

/** A method of the value or, with `instance`, of its instances. Without `name`, the value itself. */
export interface DefinitionQuery {
  handle: number;
  name?: string;
  instance: boolean;
  supers: number;
}

export interface AgentMethod {
  title: string;
  visibility: string;
  location?: AgentLocation;
}

/** What calling a name on self would reach. */
export interface LookUp {
  receiver: string;
  method?: AgentMethod;
  missing?: AgentMethod;
}

/** A frame, a Proc or a Binding. Equal numbers in `home` and `cells` mean the very same invocation or variable. */
export interface Holder {
  site: Site;
  home: number;
  cells: Record<string, number>;
  variables: { name: string; preview: string; closures: number[] }[];
}

export interface ClosureGraph {
  /** `members` are the first of self's, unless an inner frame has the same self. */
  frames: (Holder & { index: number; members: { name: string; preview: string }[] })[];
  closures: (Partial<Holder> & { value: AgentValue; lambda?: boolean })[];
  undrawn: Holder[];
  allLiveKnown: boolean;
  truncated: boolean;
}
