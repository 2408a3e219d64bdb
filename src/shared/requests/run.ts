import type { DebugProtocol } from '@vscode/debugprotocol';

export type EngineChoice = 'auto' | 'embedded' | 'installed';

export interface EngineInfo {
  kind: 'embedded' | 'installed';
  /** Such as "Ruby 4.0 (embedded)". */
  label: string;
  /** Why this engine runs the program, as a sentence. */
  reason: string;
  /** Whether a real pty echoes and edits the program's input. Without one, the client does. */
  pty: boolean;
}

export interface LaunchArguments {
  program?: string;
  command?: string[];
  args?: string[];
  cwd?: string;
  /** Added to the adapter's own environment; null removes a variable. */
  env?: Record<string, string | null>;
  engine?: EngineChoice;
  rubyPath?: string;
  stopOnEntry?: boolean;
  noDebug?: boolean;
  stepIntoLibraries?: boolean;
  /** A `repl` evaluation shows the result's own `inspect`. */
  consoleInspect?: boolean;
  /** For the installed engine: true records every line, and 'stops' only the stops. */
  record?: boolean | 'stops';
  recordMemoryMb?: number;
  /** The client shows a terminal: stdin stays open, and output waits for `bindscope/outputShown`. */
  terminal?: { columns: number; rows: number };
  /** With a client that has `runInTerminal`, either terminal runs the installed engine's program there. */
  console?: 'internalConsole' | 'integratedTerminal' | 'externalTerminal';
  /** Without a terminal, keeps stdin open for `bindscope/input`. Otherwise the program finds it at its end. */
  keepInputOpen?: boolean;
  /** Runs no program and stops at once in an empty top level, for a console. */
  scratch?: boolean;
}

export interface StepArguments {
  threadId: number;
  frameId?: number;
}

export interface StackFrame extends DebugProtocol.StackFrame {
  /** `source.path` is absent for 'native' (C) and 'internal' frames. Only 'native' frames lack a Binding. */
  kind: 'user' | 'library' | 'internal' | 'native';
  /** The `sourceReference` of the text that `line` counts in. `source` has it too, if the file holds another. */
  loadedText?: number;
}

export interface Thread extends DebugProtocol.Thread {
  /** It runs none of the user's code. */
  idle?: boolean;
}

export interface RunRequests {
  launch: { args: LaunchArguments; result: void };
  'bindscope/nextBlockCall': { args: StepArguments; result: void };
  /** Continues to a line, stopping earlier at any breakpoint. */
  'bindscope/runTo': { args: { threadId: number; path: string; line: number }; result: void };
  'bindscope/stepIntoLibraries': { args: { enabled: boolean }; result: void };
  /** The `sourceReference` of the text last loaded from a file, if any. `bindscope/loaded` tells of later ones. */
  'bindscope/followLoads': { args: { path: string }; result: { loadedText?: number } };
  'bindscope/input': { args: { text?: string; base64?: string; end?: boolean; interrupt?: boolean }; result: void };
  'bindscope/resize': { args: { columns: number; rows: number }; result: void };
  /** Acknowledges stdout and stderr `output` events, by the length of their text. */
  'bindscope/outputShown': { args: { length: number }; result: void };
}

export interface RunEvents {
  'bindscope/engine': EngineInfo;
  'bindscope/loaded': { path: string; loadedText: number };
  /** The embedded engine met something that only an installed Ruby can do. */
  'bindscope/unsupported': { explanation: string };
}
