import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { SourceRange } from '../analysis';
import type { Diagram } from './values-diagram';

/** What sort of value a preview shows, for colour and for the actions on offer. */
export type ValueKind =
  | 'nil' | 'boolean' | 'number' | 'string' | 'symbol' | 'regexp' | 'array' | 'hash' | 'module' | 'exception'
  | 'proc' | 'method' | 'binding' | 'object'
  /** Not a Ruby value: a group of children, or a sentence on why there is no value. */
  | 'note';

export interface Value {
  /** One safe line: no control characters, a few hundred characters at most. */
  value: string;
  /** The name of the value's class. */
  type?: string;
  kind: ValueKind;
  /** Names the value in `bindscope/...` requests until the stop ends. 0 for a note. */
  valueId: number;
  /** 0 when there are no children. Finds nothing once the stop has ended. */
  variablesReference: number;
  /** How many items there are, to be paged with `filter: 'indexed'`. The others come with `filter: 'named'`. */
  indexedVariables?: number;
  namedVariables?: number;
  /** Where a Proc or a Method was written. */
  location?: { path: string; line: number };
}

/** A short label beside a variable. */
export interface Mark {
  kind:
    | 'parameter' | 'blockLocal' | 'unassigned' | 'eval' | 'console' | 'shadows' | 'hidden' | 'used' | 'foreignSelf'
    | 'raw';
  /** Such as "keyword parameter" or "shadows :9". */
  text: string;
  /** The same as a sentence, for a tooltip. */
  detail: string;
}

/**
 * `presentationHint.attributes` holds 'readOnly' when `setVariable` cannot change it, and `presentationHint.visibility`
 * is 'internal' for an instance variable that is a library's own business.
 */
export interface Variable extends Value, Omit<Dap.Variable, keyof Value> {
  /** It had another value, or other contents, when it was listed at the previous stop. */
  changed?: boolean;
  marks?: Mark[];
  /** What a record's changed column was. `value` ends in " (was ...)" too, for clients that show nothing else. */
  was?: string;
  /** Where a local is declared. */
  declaration?: SourceRange;
}

/** Innermost first. `source`, `line`, `column`, `endLine` and `endColumn` give the range of a scope of locals. */
export interface Scope extends Dap.Scope {
  kind: 'block' | 'method' | 'class' | 'top' | 'eval' | 'lets' | 'self' | 'globals';
  /** The same from stop to stop for the same piece of source, so that a client can keep it folded or open. */
  key: string;
  /** Whether the frame reaches this scope through a closure, rather than being it. */
  enclosing: boolean;
  /** Such as "call 2", or "#<Order>" for self. */
  detail?: string;
  /** The frame that wrote this block, while that frame lives. */
  writerFrameId?: number;
  /** The frame that called this block. */
  callerFrameId?: number;
}

/** Code runs in the frame, or in the Binding or Proc whose `valueId` is `within`. With neither, at the top level. */
export interface Place {
  frameId?: number;
  within?: number;
}

export interface Evaluation extends Omit<Value, 'value'>, Pick<Variable, 'marks' | 'was'> {
  /** Longer in the 'repl' context, where with `consoleInspect` it may have several lines. Whole for the 'clipboard'. */
  result: string;
  /** What the value's own `inspect` raised. The result is then the passive preview. */
  inspectFailure?: string;
  /** For a watch: it gave something else at the previous stop. */
  changed?: boolean;
}

export interface Explanation {
  name: string;
  kind: 'local' | 'method' | 'methodMissing' | 'undefined' | 'other';
  /** One line, such as "`sum` is a local variable of Order#total, declared on line 12." */
  summary: string;
  /** Why the parser decided so, and what the name hides, a sentence each. */
  reasons: string[];
  location?: { path: string; line: number };
}

export interface DefinitionSource {
  /** Such as "Order#total". */
  title: string;
  path: string;
  line: number;
  text: string;
}

export interface Pin extends Variable {
  pinId: number;
}

/** A failed evaluation is a failed response whose message reads "NameError: undefined local variable ...". */
export interface ValueRequests {
  /** `withVariables` saves a request for each scope that is not expensive: `variables` has them, by reference. */
  scopes: {
    args: Dap.ScopesArguments & { withVariables?: boolean };
    result: { scopes: Scope[]; variables?: Record<number, Variable[]> };
  };
  /** Without `count`, a large collection answers with ranges of items, each of which opens in turn. */
  variables: { args: Dap.VariablesArguments; result: { variables: Variable[] } };
  /** 'hover' fails for what would run the program's code. `inspect` overrides the launch's `consoleInspect`. */
  evaluate: { args: Dap.EvaluateArguments & Place & { inspect?: boolean }; result: Evaluation };
  /** Reads each expression as 'hover' does. null for one that it would fail for. */
  'bindscope/read': { args: Place & { expressions: string[] }; result: { values: (Evaluation | null)[] } };
  /** The whole of a value, as the 'clipboard' context gives it. */
  'bindscope/wholeValue': { args: { valueId: number }; result: { text: string } };
  /** Values of these classes are shown by their own `inspect` from now on. */
  'bindscope/setInspectedClasses': { args: { classes: string[] }; result: void };
  /** The methods, variables and constants of a value, or of a place and its self. */
  'bindscope/outline': { args: Place & { valueId?: number }; result: { groups: [title: string, names: string[]][] } };
  /** `target` is such as `Order#total`, `order.total` or `Order`. `supers` goes up that many overridden methods. */
  'bindscope/definitionSource': { args: Place & { target: string; supers?: number }; result: DefinitionSource };
  /** `value` is any Ruby expression. */
  setVariable: { args: Dap.SetVariableArguments; result: Value };
  setExpression: { args: Dap.SetExpressionArguments & Place; result: Value };
  /** Each target replaces `length` characters from the column `start` in its line of `text`. */
  completions: { args: Dap.CompletionsArguments & Place; result: { targets: Dap.CompletionItem[] } };
  /** Calls the value's own `inspect`, which `cancel` interrupts. The text may have several lines, but no escapes. */
  'bindscope/inspect': { args: { valueId: number }; result: { text: string } };
  /** With a position in the frame's file, explains the name as written there, otherwise as if typed in the frame. */
  'bindscope/explain': { args: Place & { name: string; line?: number; column?: number }; result: Explanation };
  /** Keeps a value until it is unpinned or the program ends. */
  'bindscope/pin': { args: { valueId: number; name: string }; result: Pin };
  'bindscope/unpin': { args: { pinId: number }; result: void };
  /** The pinned values as they are at this stop, with ids that are good for it. */
  'bindscope/pins': { args: void; result: { pins: Pin[] } };
  'bindscope/diagram': { args: { threadId: number }; result: Diagram };
}
