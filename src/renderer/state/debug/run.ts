import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { LaunchConfiguration } from '../../../shared/launches';
import type { AttachArguments } from '../../../shared/requests/attach';
import { messageOf } from '../../../shared/user-error';
import { dismissNotice, inBackground, notify, type Notice } from '../../ui/notices';
import { bridge } from '../bridge';
import { useLaunch } from '../launch/store';
import { sendAllBreakpoints } from './breakpoints';
import { clientDescription, connect, currentClient, emitRunEvent, onRunEvent } from './connection';
import { recordFor } from './recording';
import { isActive, noStop, useDebug } from './store';

/** The host keeps a channel of this name while the page reloads. */
export const channelName = 'run';
const stopMilliseconds = 3000;

/** The program's terminal keeps this up to date. */
export const terminalSize = { columns: 80, rows: 24 };

export type Opening =
  | { command: 'launch'; arguments: LaunchConfiguration }
  | { command: 'attach'; arguments: AttachArguments };

let lastOpening: Opening | undefined;
const runNotices: string[] = [];

export function lastOpened(): Opening | undefined {
  return lastOpening;
}

export function lastLaunch(): LaunchConfiguration | undefined {
  return lastOpening?.command === 'launch' ? lastOpening.arguments : undefined;
}

/** Of the run that the window shows, while it lasts. */
export function activeLaunch(): LaunchConfiguration | undefined {
  return isActive() ? lastLaunch() : undefined;
}

export function attach(args: AttachArguments): Promise<void> {
  return open({ command: 'attach', arguments: args });
}

/** Ends the program, or detaches from it. The adapter stays, with its trace, unless it fails to answer. */
export function stop(): void {
  const client = currentClient();
  const { status, isAttached, history } = useDebug.getState();
  const close = (): void => client?.close();
  if (status === 'starting') close();
  const deadline = setTimeout(close, stopMilliseconds);
  client?.request(isAttached ? 'disconnect' : 'terminate', undefined).then(() => clearTimeout(deadline), close);
  if (history.available) useDebug.setState({ history: { available: false } });
  markEnded();
}

/** Shows a banner that the next run takes down. */
export function notifyAboutRun(notice: Notice): void {
  notify(notice);
  runNotices.push(notice.message);
}

export function markStarting(opening: Opening): void {
  runNotices.splice(0).forEach(dismissNotice);
  lastOpening = opening;
  const isAttached = opening.command === 'attach';
  useDebug.setState({ status: 'starting', engine: undefined, exitCode: undefined, isAttached, capabilities: {} });
  emitRunEvent('launching', undefined);
}

export function markStarted(): void {
  if (useDebug.getState().status === 'starting') useDebug.setState({ status: 'running' });
}

export function markEnded(): void {
  if (!isActive()) return;
  useDebug.setState({ ...noStop, status: 'idle', heldStops: [], threads: [], bound: {} });
  emitRunEvent('ended', undefined);
}

export async function open(opening: Opening): Promise<void> {
  markEnded();
  const client = connect(bridge.openChannel(channelName));
  markStarting(opening);
  const record = opening.command === 'launch' ? recordFor(opening.arguments) : undefined;
  try {
    // Sent together, so that the engine boots while the window clears the last run.
    await Promise.all([
      client.request('initialize', clientDescription).then(addCapabilities),
      client.request(opening.command, {
        ...opening.arguments, consoleInspect: true, record, terminal: { ...terminalSize },
      }),
    ]);
    markStarted();
  } catch (error) {
    if (client !== currentClient()) return;
    stop();
    notifyAboutRun({ tone: 'error', message: messageOf(error) });
  }
}

export function addCapabilities(added: Dap.Capabilities): void {
  useDebug.setState(({ capabilities }) => ({ capabilities: { ...capabilities, ...added } }));
}

async function configure(): Promise<void> {
  const client = currentClient();
  await sendAllBreakpoints();
  client?.notify('configurationDone', undefined);
}

export function followRun(): void {
  onRunEvent('initialized', () => inBackground(configure()));
  onRunEvent('capabilities', ({ capabilities }) => addCapabilities(capabilities));
  onRunEvent('bindscope/engine', (engine) => useDebug.setState({ engine }));
  onRunEvent('exited', ({ exitCode }) => isActive() && useDebug.setState({ exitCode }));
  onRunEvent('terminated', markEnded);
  useLaunch.subscribe(({ stepIntoLibraries: enabled }, before) => {
    if (enabled !== before.stepIntoLibraries) currentClient()?.notify('bindscope/stepIntoLibraries', { enabled });
  });
}
