import type { Debuggee } from './debuggee';
import type { Run } from './run';
import type { Stop } from './stop';

/** A part of the debugger that follows the program's life. `Session` lists them. */
export interface Feature {
  /** A run has been made. Its program has not begun. */
  launched?(run: Run): void;
  /** Sends a new agent what it must know before its program goes on. */
  configure?(debuggee: Debuggee): void;
  /** Any event but `stopped`. Throwing marks the event as malformed. */
  agentEvent?(debuggee: Debuggee, name: string, body: unknown): void;
  stopped?(stop: Stop): void;
  ended?(run: Run): void;
}
