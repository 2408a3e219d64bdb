import { consoleScreen, printLine, printNote } from '../repl/output';
import { closeScratch } from '../repl/scratch';
import { breakpointCommands } from './breakpoints';
import type { CommandGroup, ConsoleCommand } from './command';
import { frameCommands } from './frames';
import { historyCommands } from './history';
import { runningCommands } from './running';
import { traceCommands } from './trace';
import { valueCommands } from './values';

const consoleCommands: CommandGroup = {
  title: 'Console',
  commands: [
    { names: ['clear'], summary: 'Clear the screen', run: () => consoleScreen.clear() },
    { names: ['reset'], summary: 'Forget the top-level console', run: closeScratch },
    { names: ['help', 'h', '?'], argument: '[COMMAND]', summary: 'List commands, or explain one', run: printHelp },
  ],
};

const groups = [
  runningCommands,
  frameCommands,
  valueCommands,
  breakpointCommands,
  historyCommands,
  traceCommands,
  consoleCommands,
];
const commands = groups.flatMap((group) => group.commands);

export const commandNames = commands.map(({ names: [name] }) => name);

/** The parts of `,name argument`. Undefined for Ruby. */
export function parseCommand(text: string): { head: string; name: string; argument: string } | undefined {
  const [, head, name = '', argument = ''] = /^(\s*,(\S*))(.*)$/s.exec(text) ?? [];
  return head === undefined ? undefined : { head, name, argument };
}

function find(name: string): ConsoleCommand {
  const found = commands.find(({ names }) => names.includes(name));
  if (found) return found;
  const alike = commandNames
    .filter((each) => name !== '' && each.startsWith(name.slice(0, 3)))
    .map((each) => `,${each}`);
  throw new Error(
    `There is no command ,${name}. ${alike.length > 0 ? `Did you mean ${alike.join(' or ')}?` : 'Type ,help to list them.'}`,
  );
}

function usage({ names: [name], argument }: ConsoleCommand): string {
  return argument ? `,${name} ${argument}` : `,${name}`;
}

function printSummary(command: ConsoleCommand, width: number): void {
  const shortForms = command.names
    .slice(1)
    .map((name) => ` ,${name}`)
    .join('');
  printLine(
    { text: usage(command).padEnd(width), kind: 'method' },
    { text: ` ${command.summary}` },
    { text: shortForms, kind: 'muted' },
  );
}

/** A row or two for each group, so that all of it fits in the pane. */
function printOverview(): void {
  const margin = Math.max(...groups.map(({ title }) => title.length)) + 1;
  const fullRow = new RegExp(`(\\S.{0,${Math.max(12, consoleScreen.terminal.cols - margin - 1)}})(?: |$)`, 'g');
  for (const { title, commands: members } of groups) {
    const names = members.map(({ names: [name] }) => `,${name}`).join(' ');
    const rows = [...names.matchAll(fullRow)].map(([, row]) => row);
    printLine({ text: title.padEnd(margin) }, { text: rows.join(`\n${' '.repeat(margin)}`), kind: 'method' });
  }
  printNote('The rest is Ruby. Try ,help break or ,help all.');
}

function printHelp(name: string): void {
  if (name === '') return printOverview();
  if (name !== 'all') {
    const command = find(name.replace(/^,/, ''));
    printSummary(command, 0);
    return command.details?.forEach(printNote);
  }
  const width = Math.max(...commands.map((command) => usage(command).length));
  for (const group of groups) {
    printLine({ text: group.title, kind: 'strong' });
    for (const command of group.commands) printSummary(command, width);
  }
}

export async function runConsoleCommand(name: string, argument: string, signal: AbortSignal): Promise<void> {
  const command = find(name);
  const isMissing = argument === '' && command.argument !== undefined && !command.argument.startsWith('[');
  if (isMissing || (argument !== '' && !command.argument)) throw new Error(`Usage: ${usage(command)}`);
  await command.run(argument, signal);
}
