import type { Text } from '@codemirror/state';
import type { Breakpoint } from '../../../shared/requests/breakpoints';
import { messageOf } from '../../../shared/user-error';
import { inBackground, notify } from '../../ui/notices';
import { isArmed, useActivation } from '../breakpoints/activation';
import {
  removeBreakpoints, useBreakpoints, type DataBreakpoint, type LineBreakpoint, type MethodBreakpoint,
  type UserBreakpoint,
} from '../breakpoints/store';
import { textOnDisk, useDocuments } from '../files/documents';
import { lineOnDisk } from '../files/saved-lines';
import type { DapClient } from './client';
import { currentClient, onRunEvent } from './connection';
import { isActive, useDebug } from './store';

/** Breakpoints that one request replaces together: a file's, or all of one kind. */
interface Group {
  members: UserBreakpoint[];
  args: unknown;
  /** When this changes, the same lines mean other code. */
  text?: Text;
  send(client: DapClient): Promise<{ breakpoints: Breakpoint[] }>;
}

type Held = Map<string, { content: string; text?: Text }>;

/** What the adapter holds, by group. Undefined until it is ready for breakpoints. */
let sent: Held | undefined;

function fileGroup(path: string, all: LineBreakpoint[]): Group {
  const saved = all.filter(({ line }) => lineOnDisk(path, line).fate !== 'gone');
  const members = saved.filter(isArmed);
  const breakpoints = members.map(({ line, column, condition, hitCondition, logMessage }) => ({
    line: lineOnDisk(path, line).line,
    column,
    condition,
    hitCondition,
    logMessage,
  }));
  const disabledLines = saved.filter((each) => !each.enabled).map(({ line }) => lineOnDisk(path, line).line);
  const args = { source: { path }, breakpoints, disabledLines };
  return { members, args, text: textOnDisk(path), send: (client) => client.request('setBreakpoints', args) };
}

function exceptionGroup(): Group {
  const enabled = Object.entries(useBreakpoints.getState().exceptions).filter(([, filter]) => filter.enabled);
  const args = {
    filters: enabled.filter(([, { condition }]) => !condition).map(([filterId]) => filterId),
    filterOptions: enabled.flatMap(([filterId, { condition }]) => (condition ? [{ filterId, condition }] : [])),
  };
  async function send(client: DapClient): ReturnType<Group['send']> {
    const answer = await client.request('setExceptionBreakpoints', args);
    for (const { state, message } of answer.breakpoints)
      if (state === 'failed' && message) notify({ tone: 'error', message });
    return answer;
  }
  return { members: [], args, send };
}

function methodGroup(members: MethodBreakpoint[]): Group {
  const args = { breakpoints: members.map(({ name, condition, hitCondition }) => ({ name, condition, hitCondition })) };
  return { members, args, send: (client) => client.request('setFunctionBreakpoints', args) };
}

function dataGroup(members: DataBreakpoint[]): Group {
  const breakpoints = members.map(({ dataId, condition, hitCondition }) => ({ dataId, condition, hitCondition }));
  return { members, args: breakpoints, send: (client) => client.request('setDataBreakpoints', { breakpoints }) };
}

function stopCallGroup(): Group {
  const args = { active: useActivation.getState().active };
  const send: Group['send'] = (client) => client.request('bindscope/activateStopCalls', args).then(() => ({ breakpoints: [] }));
  return { members: [], args, send };
}

const filePrefix = 'file:';

function groupsOf(all: UserBreakpoint[], known: Iterable<string>): Map<string, Group> {
  const enabled = all.filter(isArmed);
  const lines = all.filter((each) => each.kind === 'line');
  const knownPaths = [...known].filter((key) => key.startsWith(filePrefix)).map((key) => key.slice(filePrefix.length));
  const groups = new Map([
    ['exceptions', exceptionGroup()],
    ['stop calls', stopCallGroup()],
    ['methods', methodGroup(enabled.filter((each) => each.kind === 'method'))],
    ['data', dataGroup(enabled.filter((each) => each.kind === 'data'))],
  ]);
  for (const path of new Set([...knownPaths, ...lines.map((each) => each.path)])) {
    groups.set(
      filePrefix + path,
      fileGroup(
        path,
        lines.filter((each) => each.path === path),
      ),
    );
  }
  return groups;
}

async function sendGroup(client: DapClient, group: Group): Promise<void> {
  const answers = await group.send(client).then(
    ({ breakpoints }) => breakpoints,
    (error: unknown) =>
      group.members.map((): Breakpoint => ({ verified: false, state: 'failed', message: messageOf(error) })),
  );
  if (client !== currentClient() || !isActive()) return;
  const isEnabled = (id: string): boolean =>
    useBreakpoints.getState().breakpoints.some((each) => each.id === id && isArmed(each));
  const answered = group.members.flatMap(({ id }, index) => (answers[index] ? [[id, answers[index]] as const] : []));
  useDebug.setState(({ bound }) => ({
    bound: Object.fromEntries([...Object.entries(bound), ...answered].filter(([id]) => isEnabled(id))),
  }));
}

/** The groups that differ from what an adapter holds, which is then taken to hold them. */
function takeChanges(all: UserBreakpoint[], held: Held): Group[] {
  return [...groupsOf(all, held.keys())].flatMap(([key, group]) => {
    const content = JSON.stringify([group.members.map(({ id }) => id), group.args]);
    const before = held.get(key);
    const hasNewText = before?.text !== undefined && group.text !== undefined && !group.text.eq(before.text);
    held.set(key, { content, text: group.text ?? before?.text });
    return content !== before?.content || hasNewText ? [group] : [];
  });
}

/** A reload changes a file's text and its breakpoints in turn, so `listener` waits for both. */
function onChange(listener: () => void): () => void {
  const stores = [useBreakpoints, useActivation, useDocuments];
  const unsubscribes = stores.map((store) => store.subscribe(() => queueMicrotask(listener)));
  return () => unsubscribes.forEach((unsubscribe) => unsubscribe());
}

async function sendChanges(): Promise<void> {
  const client = currentClient();
  if (!client || !sent) return;
  await Promise.all(takeChanges(useBreakpoints.getState().breakpoints, sent).map((group) => sendGroup(client, group)));
}

export function sendAllBreakpoints(): Promise<void> {
  sent = new Map();
  return sendChanges();
}

/** Keeps the breakpoints of a program that the window does not show up to date. Returns the way to end that. */
export function supplyBreakpoints(client: DapClient): () => void {
  const held: Held = new Map();
  function send(): void {
    const lasting = useBreakpoints.getState().breakpoints.filter((each) => each.kind !== 'data');
    for (const group of takeChanges(lasting, held)) group.send(client).catch(() => undefined);
  }
  send();
  return onChange(send);
}

export function followBreakpoints(): void {
  onChange(() => inBackground(sendChanges()));
  onRunEvent('ended', () => {
    sent = undefined;
    removeBreakpoints((each) => each.kind === 'data');
  });
  onRunEvent('breakpoint', ({ reason, breakpoint }) =>
    useDebug.setState(({ bound }) => ({
      bound: Object.fromEntries(
        Object.entries(bound).flatMap(([id, known]) => {
          if (known.id !== breakpoint.id) return [[id, known]];
          return reason === 'removed' ? [] : [[id, breakpoint]];
        }),
      ),
    })),
  );
}
