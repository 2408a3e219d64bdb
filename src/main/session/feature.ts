import type { Run, RunObserver } from './run';

/** A part of the debugger that follows the program's life. features.ts lists them. */
export interface Feature extends RunObserver {
  /** A run has been made. Its program has not begun. */
  launched?(run: Run): void;
}
