import type { EngineInfo } from '../../shared/requests/run';
import type { History, RecordableLink } from './history';

export type { AgentLink, AgentListener } from './agent-link';

/** What to run. Paths are absolute, except `script`, which is kept as typed because it becomes `$0`. */
export interface Program {
  /** Either a Ruby file or, on the installed engine, any command. */
  script?: string;
  command?: string[];
  args: string[];
  cwd: string;
  env: Record<string, string>;
  /** Present when the program's stdio should be a terminal of this size. */
  terminal?: { columns: number; rows: number };
  /** Present when the client wants the program in a terminal of its own. */
  runInTerminal?: RunInTerminal;
}

/** DAP's request of that name. `env` holds changes, in which null removes a variable. */
export type RunInTerminal =
  (command: { args: string[]; cwd: string; env: Record<string, string | null> }) => Promise<unknown>;

/** Starts one program, any number of times. */
export interface EngineStarter {
  /** For a program that has to be reached first. Called before each `start`; rejects with a UserError. */
  connect?(): Promise<void>;
  start(listener: EngineListener): Engine;
}

export interface EngineListener {
  /** An agent is ready. Its program waits until it is sent `start`. Forked children bring further agents. */
  agent(link: RecordableLink): void;
  output(stream: 'stdout' | 'stderr', bytes: Uint8Array): void;
  /** The program needs what this engine lacks, in a sentence for the user. */
  unsupported(explanation: string): void;
  /**
   * The last call, after all output. `failure` explains an end that was not the program's doing. There is no code
   * when an attached program runs on.
   */
  exited(code: number | undefined, failure?: string): void;
}

/** One run of one program. */
export interface Engine {
  readonly info: EngineInfo;
  /** That of the process that stopped last, if it is recorded. It can be visited after `exited`, until `terminate`. */
  readonly history?: History;
  writeInput(bytes: Uint8Array): void;
  /** End of input: for good on a pipe, for one read on a terminal. */
  endInput(): void;
  /** Ctrl+C in the program's terminal. */
  interrupt(): void;
  resize(columns: number, rows: number): void;
  /** While held, a program that prints blocks, as on a full pipe. */
  holdOutput(held: boolean): void;
  /** Ends the run whatever it is doing. Resolves after `exited` was called. */
  terminate(): Promise<void>;
  /** Lets the program run on, where it can. Resolves after `exited` was called. */
  detach?(): Promise<void>;
  /** The file on this machine for a path as Ruby reports it, and the reverse. */
  toLocalPath(rubyPath: string): string;
  toRubyPath(localPath: string): string;
}
