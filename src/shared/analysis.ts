/** Lines and columns count from 1, and columns are UTF-16 units. */
export interface SourcePosition {
  line: number;
  column: number;
}

/** The end is just past the last character. */
export interface SourceRange extends SourcePosition {
  endLine: number;
  endColumn: number;
}

export interface SyntaxProblem extends SourceRange {
  message: string;
}

/** The locals that one line reads or writes, in order, each once. */
export interface LineLocals {
  line: number;
  names: string[];
}

/** Each chain is its links from the longest back, such as `['@order.total', '@order']`. */
export interface LineReads {
  line: number;
  chains: string[][];
}

export interface Hoverable extends SourceRange {
  /** Such as `sum`, `@items`, `Shop::TAX` or `order.total`. */
  expression: string;
  /** A 'call' is a bare method name, and a 'read' a call with a receiver. Either has a value only if it is a reader. */
  kind: 'local' | 'instanceVariable' | 'classVariable' | 'global' | 'constant' | 'self' | 'call' | 'read';
  /** The frame would read something else by it, as it has another self or a local of that name. */
  outOfReach?: boolean;
}

export interface VariableUse extends SourceRange {
  kind: 'declaration' | 'write' | 'read';
}

export interface Finding extends SourceRange {
  rule: string;
  /** A hint is true but often intended, so `bindscope check` leaves hints out unless asked. */
  severity: 'warning' | 'hint';
  /** What happens, and why. */
  message: string;
  remedy: string;
}

export interface RunnableTest {
  line: number;
  endLine: number;
  framework: 'minitest' | 'rspec' | 'test-unit';
  /** A 'group' is a test class, a `describe` or a `context`. */
  kind: 'test' | 'group';
  title: string;
  /** The pattern that selects it, for minitest, or its class, for test-unit. Otherwise its line selects it. */
  filter?: string;
}

/** What src/main/analysis exports. Each is a pure function of source text, and none runs any of it. */
export interface Analysis {
  syntaxErrors(text: string): Promise<SyntaxProblem[]>;
  /** False when more lines could finish the input. Input that is wrong whatever follows is complete. */
  isComplete(text: string): Promise<boolean>;
  /** The lines, up to `line`, that mention locals which a frame stopped at `line` can see. Namesakes are left out. */
  localsByLine(text: string, line: number): Promise<LineLocals[]>;
  /** The instance variables and the calls that may be readers, on the lines up to `line` of the code around it. */
  readsByLine(text: string, line: number): Promise<LineReads[]>;
  /** With `frameLine`, null for a local that a frame stopped on that line cannot see. */
  hoverableAt(text: string, position: SourcePosition, frameLine?: number): Promise<Hoverable | null>;
  /** Every use of the local at a position, and none of its namesakes. Empty when no local is there. */
  usesAt(text: string, position: SourcePosition): Promise<VariableUse[]>;
  findings(text: string): Promise<Finding[]>;
  runnableTests(text: string): Promise<RunnableTest[]>;
}
