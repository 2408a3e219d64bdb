/** When reaching a breakpoint of any kind stops the program. */
export interface Trigger {
  condition?: string;
  hits?: [operator: string, count: number];
  /** Text and expressions in turn, beginning with text. */
  log?: string[];
}

export interface LineSpec extends Trigger {
  id: number;
  line: number;
  statementLine: number;
  block?: number;
  inString?: boolean;
  anchor?: LineAnchor;
}

/** A line by its code and its neighbours, with which the agent finds it in an older or a newer text of the file. */
export interface LineAnchor {
  line: number;
  code: string;
  /** How many lines of the file have that code. */
  count: number;
  /** Nearest first. */
  above: string[];
  below: string[];
}

/** There is no `line` for a breakpoint that has no code. */
export interface BoundLine {
  id: number;
  line?: number;
  /** Its statement was added to the file after the program loaded it. */
  unloaded?: boolean;
}

export interface MethodSpec extends Trigger {
  id: number;
  owner?: string;
  singleton: boolean;
  name: string;
}

/** Without a `reader` from `prepareDataBreakpoint`, `name` is a global's. */
export interface DataSpec extends Trigger {
  id: number;
  name: string;
  reader?: number;
}

/** For each filter that is on, the class names that it is limited to and those that it passes. */
export type ExceptionFilters = Record<string, { only: string[]; except: string[] }>;
