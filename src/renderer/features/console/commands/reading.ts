import { highlightRuby } from '../repl/highlight';
import { consoleTarget, evaluate } from '../repl/evaluation';
import { consoleScreen, printLine, printNote } from '../repl/output';
import type { ConsoleCommand } from './command';

const longestSourceRows = 500;

/** As many to a row as fit. */
function inRows(names: string[]): string {
  const width = Math.max(20, consoleScreen.terminal.cols - 4);
  const rows: string[] = [];
  for (const name of names) {
    const last = rows.at(-1);
    if (last !== undefined && last.length + name.length + 2 <= width) rows[rows.length - 1] = `${last}  ${name}`;
    else rows.push(name);
  }
  return rows.map((row) => `  ${row}`).join('\n');
}

async function list(argument: string, signal: AbortSignal): Promise<void> {
  const [, expression = argument, pattern = ''] = /^(.*?)\s*(?<!\S)(?:-[gG]|--grep)\s+(\S+)$/s.exec(argument) ?? [];
  const filter = new RegExp(pattern.replace(/^\/(.*)\/$/, '$1'));
  const target = expression ? await evaluate(expression, signal) : { ...await consoleTarget(signal), value: undefined };
  const { groups } = await target.client.request('bindscope/outline', { ...target.place, valueId: target.value?.valueId });
  const shown = groups
    .map(([title, names]) => ({ title, names: names.filter((name) => filter.test(name)) }))
    .filter(({ names }) => names.length > 0);
  for (const { title, names } of shown) printLine({ text: `${title}:\n`, kind: 'method' }, { text: inRows(names) });
  if (shown.length === 0) printNote(pattern ? `No name matches ${pattern}.` : 'It has only what every object has.');
}

async function showSource(argument: string, signal: AbortSignal): Promise<void> {
  const [, target = argument, supers = ''] = /^(.*?)\s+-(s+)$/s.exec(argument) ?? [];
  const { client, place } = await consoleTarget(signal);
  const args = { ...place, target, supers: supers.length };
  const { title, path, line, text } = await client.request('bindscope/definitionSource', args, signal);
  const rows = text.split('\n');
  printLine({ text: title, kind: 'strong' }, { text: ` ${path}:${line}`, kind: 'muted' });
  printLine(...highlightRuby(rows.slice(0, longestSourceRows).join('\n')));
  if (rows.length > longestSourceRows) printNote(`… and ${rows.length - longestSourceRows} more lines`);
}

export const readingCommands: ConsoleCommand[] = [
  {
    names: ['ls'],
    argument: '[EXPR] [-g PATTERN]',
    summary: 'List methods, variables and constants',
    details: ['Without EXPR, those of self and the locals.', 'For example: ,ls order -g total'],
    run: list,
  },
  {
    names: ['source', 'show_source', '$'],
    argument: 'NAME [-s]',
    summary: 'Show where and how it is defined',
    details: [
      'NAME is such as Order#total, Order.find, order.total, total or Order.',
      '-s shows the method that it overrides, and -ss the one above that.',
    ],
    run: showSource,
  },
];
