import { messageOf } from '../../../shared/user-error';
import { analysis } from '../../state/bridge/analysis';
import { rowStart, type Line } from '../../ui/terminal/line-edits';
import type { Span } from '../../ui/terminal/styled-text';
import { commandNames, parseCommand, runConsoleCommand } from './commands';
import type { Completions } from './completion-menu';
import { highlightRuby } from './repl/highlight';
import { consoleTarget, evaluate, isOnTheMove } from './repl/evaluation';
import { endOutputLine, printLine, printValue } from './repl/output';

const noCompletions: Completions = { from: 0, words: [] };

export function highlightInput(text: string): Span[] {
  const command = parseCommand(text);
  return command ? [{ text: command.head, kind: 'strong' }, ...highlightRuby(command.argument)] : highlightRuby(text);
}

/** A command that takes a block may go on for several rows, like Ruby. */
export async function isComplete(text: string): Promise<boolean> {
  const argument = parseCommand(text)?.argument;
  const block = argument === undefined ? text : /\b(proc|lambda)\s*(\{|do\b).*/s.exec(argument)?.[0];
  return block === undefined || analysis.isComplete(block).catch(() => true);
}

async function findCompletions(line: Line, signal: AbortSignal): Promise<Completions> {
  const before = line.text.slice(0, line.cursor);
  const command = parseCommand(before);
  if (command?.argument === '') {
    const words = commandNames.filter((name) => name.startsWith(command.name));
    return { from: line.cursor - command.name.length, words };
  }
  if (isOnTheMove()) return noCompletions;
  const text = command?.argument ?? before;
  const column = text.length - rowStart({ text, cursor: text.length }) + 1;
  const { client, place } = await consoleTarget(signal);
  const { targets } = await client.request(
    'completions',
    { ...place, text, line: text.split('\n').length, column },
    signal,
  );
  return { from: line.cursor - (targets[0]?.length ?? 0), words: targets.map((target) => target.text ?? target.label) };
}

export function completionsAt(line: Line, signal: AbortSignal): Promise<Completions> {
  return findCompletions(line, signal).catch(() => noCompletions);
}

/** Runs Ruby or a command, and prints its outcome, a failure included. */
export async function runInput(text: string, signal: AbortSignal): Promise<void> {
  const command = parseCommand(text);
  try {
    if (command) await runConsoleCommand(command.name, command.argument.trim(), signal);
    else printValue((await evaluate(text, signal, { inspect: true })).value);
  } catch (error) {
    printLine(
      signal.aborted ? { text: 'Cancelled.', kind: 'warning' } : { text: messageOf(error).trimEnd(), kind: 'error' },
    );
  }
  endOutputLine();
}
