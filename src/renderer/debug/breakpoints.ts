import type { Breakpoint } from '../../shared/requests/breakpoints';
import { messageOf } from '../../shared/user-error';
import { useBreakpoints, type LineBreakpoint, type UserBreakpoint } from '../breakpoints/store';
import type { DapClient } from './client';
import { currentClient, onRunEvent } from './connection';
import { isActive, useDebug } from './store';

/** Breakpoints that one request replaces together: a file's, or all of one kind. */
interface Group {
  ids: string[];
  args: unknown;
  send(client: DapClient): Promise<Breakpoint[]>;
}

/** What the adapter holds, by group. Undefined until it is ready for breakpoints. */
let sent: Map<string, string> | undefined;

function fileGroup(path: string, members: LineBreakpoint[]): Group {
  const breakpoints = members.map(({ line, runLine, column, condition, hitCondition, logMessage }) => (
    { line: runLine ?? line, column, condition, hitCondition, logMessage }
  ));
  const args = { source: { path }, breakpoints };
  const send = async (client: DapClient): Promise<Breakpoint[]> =>
    (await client.request('setBreakpoints', args)).breakpoints;
  return { ids: members.map(({ id }) => id), args, send };
}

function exceptionGroup(): Group {
  const enabled = Object.entries(useBreakpoints.getState().exceptions).filter(([, filter]) => filter.enabled);
  const args = {
    filters: enabled.filter(([, { condition }]) => !condition).map(([filterId]) => filterId),
    filterOptions: enabled.flatMap(([filterId, { condition }]) => (condition ? [{ filterId, condition }] : [])),
  };
  return { ids: [], args, send: (client) => client.request('setExceptionBreakpoints', args).then(() => []) };
}

const filePrefix = 'file:';

function groupsOf(enabled: UserBreakpoint[], known: Iterable<string>): Map<string, Group> {
  const lines = enabled.filter((each) => each.kind === 'line');
  const knownPaths = [...known].filter((key) => key.startsWith(filePrefix)).map((key) => key.slice(filePrefix.length));
  const groups = new Map([['exceptions', exceptionGroup()]]);
  for (const path of new Set([...knownPaths, ...lines.map((each) => each.path)])) {
    groups.set(filePrefix + path, fileGroup(path, lines.filter((each) => each.path === path)));
  }
  return groups;
}

async function sendGroup(client: DapClient, group: Group): Promise<void> {
  const answers = await group.send(client).catch((error: unknown) =>
    group.ids.map((): Breakpoint => ({ verified: false, state: 'failed', message: messageOf(error) })));
  if (client !== currentClient() || !isActive()) return;
  const isEnabled = (id: string): boolean =>
    useBreakpoints.getState().breakpoints.some((each) => each.id === id && each.enabled);
  const answered = group.ids.flatMap((id, index) => (answers[index] ? [[id, answers[index]] as const] : []));
  useDebug.setState(({ bound }) => ({
    bound: Object.fromEntries([...Object.entries(bound), ...answered].filter(([id]) => isEnabled(id))),
  }));
}

async function sendChanges(): Promise<void> {
  const client = currentClient();
  if (!client || !sent) return;
  const enabled = useBreakpoints.getState().breakpoints.filter((each) => each.enabled);
  const sending: Promise<void>[] = [];
  for (const [key, group] of groupsOf(enabled, sent.keys())) {
    const content = JSON.stringify([group.ids, group.args]);
    if (content !== sent.get(key)) sending.push(sendGroup(client, group));
    sent.set(key, content);
  }
  await Promise.all(sending);
}

export function sendAllBreakpoints(): Promise<void> {
  sent = new Map();
  return sendChanges();
}

export function followBreakpoints(): void {
  useBreakpoints.subscribe(() => void sendChanges());
  onRunEvent('ended', () => (sent = undefined));
  onRunEvent('breakpoint', ({ reason, breakpoint }) => useDebug.setState(({ bound }) => ({
    bound: Object.fromEntries(Object.entries(bound).flatMap(([id, known]) => {
      if (known.id !== breakpoint.id) return [[id, known]];
      return reason === 'removed' ? [] : [[id, breakpoint]];
    })),
  })));
}
