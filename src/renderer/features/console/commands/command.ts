import { isStopped } from '../../../state/debug/store';
import { settled } from '../repl/evaluation';

export interface ConsoleCommand {
  /** Typed after a comma. The first is its name, and the rest are short forms. */
  names: [string, ...string[]];
  /** Such as "EXPR" or "[N]". Without brackets, the argument is required. */
  argument?: string;
  summary: string;
  /** Examples and rules, for `,help NAME`. */
  details?: string[];
  /** What it throws is shown as an error. */
  run(argument: string, signal: AbortSignal): unknown;
}

export interface CommandGroup {
  title: string;
  commands: ConsoleCommand[];
}

/** Wraps a command that needs the program to be stopped. */
export function atStop(run: ConsoleCommand['run']): ConsoleCommand['run'] {
  return async (argument, signal) => {
    await settled(signal);
    if (!isStopped()) throw new Error('This needs a stopped program. Start one with ,run.');
    await run(argument, signal);
  };
}

export function wholeNumber(argument: string, fallback?: number): number {
  if (argument === '' && fallback !== undefined) return fallback;
  if (!/^\d+$/.test(argument)) throw new Error(`Expected a whole number, not “${argument}”.`);
  return Number(argument);
}
