import {
  addBreakpoint, removeBreakpoints, updateBreakpoint, updateExceptionFilter, useBreakpoints, type LineBreakpoint,
  type UserBreakpoint,
} from '../../../state/breakpoints/store';
import { bridge } from '../../../state/bridge';
import { breakWhenChanged } from '../../../state/debug/data-breakpoints';
import { selectedFrame, useDebug } from '../../../state/debug/store';
import { baseName, relativeTo } from '../../../state/files/paths';
import { useFiles } from '../../../state/files/store';
import { printLine } from '../repl/output';
import { parseLinePlace, parseTrigger, type LinePlace } from './breakpoint-syntax';
import { atStop, wholeNumber, type CommandGroup } from './command';

const all = (): UserBreakpoint[] => useBreakpoints.getState().breakpoints;

function printBreakpoint(breakpoint: UserBreakpoint, index: number): void {
  const { enabled, condition, hitCondition, id } = breakpoint;
  const target =
    breakpoint.kind === 'line'
      ? [relativeTo(useFiles.getState().root, breakpoint.path), breakpoint.line, breakpoint.column]
          .filter(Boolean)
          .join(':')
      : `${breakpoint.kind === 'data' ? 'changes of ' : ''}${breakpoint.name}`;
  const log = breakpoint.kind === 'line' && breakpoint.logMessage;
  const words = [target, hitCondition && `hits ${hitCondition}`, condition && `if ${condition}`, log && `logs ${log}`];
  const { state = '', message } = useDebug.getState().bound[id] ?? {};
  const status = enabled ? [state, message].filter(Boolean).join(': ') : 'disabled';
  printLine(
    { text: `${index + 1} `, kind: 'muted' },
    { text: words.filter(Boolean).join(' ') },
    { text: `  ${status}`, kind: 'muted' },
  );
}

function printNewest(): void {
  const newest = all().at(-1);
  if (newest) printBreakpoint(newest, all().length - 1);
}

function printAll(): void {
  all().forEach(printBreakpoint);
  for (const [name, { enabled, condition }] of Object.entries(useBreakpoints.getState().exceptions)) {
    printLine(
      { text: `${name} exceptions${condition ? `: ${condition}` : ''}` },
      { text: enabled ? '' : '  disabled', kind: 'muted' },
    );
  }
}

/** FILE is a path from the project's folder, or the name of an open file. */
async function pathOf(file: string | undefined): Promise<string> {
  const { root, separator, tabs, activePath } = useFiles.getState();
  const here = selectedFrame(useDebug.getState())?.source?.path ?? activePath;
  const open = file === undefined ? here : [here, ...tabs].find((path) => path && baseName(path) === file);
  if (open) return open;
  if (file === undefined) throw new Error('No file is open. Write FILE:LINE.');
  const isAbsolute = /^([\\/]|[a-z]:[\\/])/i.test(file);
  const path = isAbsolute || !root ? file : [root, ...file.split('/').filter((part) => part !== '.')].join(separator);
  const source = await bridge.call('readSource', { path });
  if ('problem' in source) throw new Error(source.problem);
  return path;
}

/** Replaces a breakpoint that is already there. */
async function addAtLine({ file, line, column }: LinePlace, settings: Partial<LineBreakpoint>): Promise<void> {
  if (line < 1 || column === 0 || !Number.isSafeInteger(line + (column ?? 0)))
    throw new Error('Lines and columns count from 1.');
  const path = await pathOf(file);
  removeBreakpoints(
    (each) => each.kind === 'line' && each.path === path && each.line === line && each.column === column,
  );
  addBreakpoint({ ...settings, kind: 'line', path, line, column });
}

async function addBreak(argument: string): Promise<void> {
  const { target, trigger } = parseTrigger(argument);
  const place = parseLinePlace(target || String(selectedFrame(useDebug.getState())?.line));
  if (place) await addAtLine(place, trigger);
  else if (!/^\S+$/.test(target)) throw new Error('Write a line, FILE:LINE or a method such as Order#total.');
  else addBreakpoint({ kind: 'method', name: target, ...trigger });
  printNewest();
}

async function addLog(argument: string): Promise<void> {
  const [, target = '', logMessage] = /^(\d+(?::\d+)?|.+?:\d+)\s+(.+)$/s.exec(argument) ?? [];
  const place = parseLinePlace(target);
  if (!place) throw new Error('Write a place and a message, such as ,log 12 sum is {sum}');
  await addAtLine(place, { logMessage });
  printNewest();
}

async function addChanges(argument: string): Promise<void> {
  const { target: name, trigger } = parseTrigger(argument);
  await breakWhenChanged({ name, frameId: selectedFrame(useDebug.getState())?.id }, trigger);
  printNewest();
}

function chosen(argument: string): UserBreakpoint[] {
  if (argument === 'all') return all();
  const breakpoint = all()[wholeNumber(argument) - 1];
  if (!breakpoint) throw new Error(`There is no breakpoint ${argument}. ,breakpoints lists them.`);
  return [breakpoint];
}

function setEnabled(argument: string, enabled: boolean): void {
  if (Object.hasOwn(useBreakpoints.getState().exceptions, argument)) updateExceptionFilter(argument, { enabled });
  else for (const { id } of chosen(argument)) updateBreakpoint(id, { enabled });
}

function remove(argument: string): void {
  const doomed = chosen(argument);
  removeBreakpoints((each) => doomed.includes(each));
}

const which = ['N is a number from ,breakpoints, or all, uncaught, serverError or raised.'];

export const breakpointCommands: CommandGroup = {
  title: 'Breakpoints',
  commands: [
    {
      names: ['break', 'b'],
      argument: '[PLACE]',
      summary: 'Stop at a line or in a method',
      details: [
        ',break 12',
        ',break lib/order.rb:12:20',
        ',break Order#total',
        ',break 12 hits >= 5',
        ',break 12 if sum > 100',
      ],
      run: addBreak,
    },
    {
      names: ['log'],
      argument: 'LINE TEXT',
      summary: 'Print there, without stopping',
      details: [',log order.rb:12 sum is {sum}'],
      run: addLog,
    },
    {
      names: ['changes'],
      argument: 'NAME',
      summary: 'Stop when a variable changes',
      details: [',changes @total', ',changes sum if sum > 100'],
      run: atStop(addChanges),
    },
    {
      names: ['catch'],
      argument: '[CLASSES]',
      summary: 'Stop where an exception is raised',
      details: [',catch KeyError, IOError', ',disable raised turns it off.'],
      run: (classes) => updateExceptionFilter('raised', { enabled: true, condition: classes || undefined }),
    },
    { names: ['breakpoints'], summary: 'List them', run: printAll },
    {
      names: ['enable'],
      argument: 'N',
      summary: 'Switch one on',
      details: which,
      run: (argument) => setEnabled(argument, true),
    },
    {
      names: ['disable'],
      argument: 'N',
      summary: 'Switch one off',
      details: which,
      run: (argument) => setEnabled(argument, false),
    },
    { names: ['delete'], argument: 'N', summary: 'Remove one, or all', run: remove },
  ],
};
