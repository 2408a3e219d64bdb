import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { AttachArguments } from '../../../shared/requests/attach';
import type { LaunchArguments } from '../../../shared/requests/run';
import { messageOf } from '../../../shared/user-error';
import { dismissNotice, inBackground, notify, type Notice } from '../../ui/notices';
import { bridge } from '../bridge';
import { runCommand } from '../commands/registry';
import { saveAll } from '../files/save';
import { attachArguments, launchArguments, useLaunch } from '../launch/store';
import { sendAllBreakpoints } from './breakpoints';
import type { DapClient } from './client';
import { clientDescription, connect, currentClient, emitRunEvent, onRunEvent } from './connection';
import { isResting } from './stops';
import { isActive, noStop, useDebug } from './store';

/** The host keeps a channel of this name while the page reloads. */
const channelName = 'run';
const stopMilliseconds = 3000;

/** The program's terminal keeps this up to date. */
export const terminalSize = { columns: 80, rows: 24 };

type Opening = { command: 'launch'; arguments: LaunchArguments } | { command: 'attach'; arguments: AttachArguments };

let lastOpening: Opening | undefined;
const runNotices: string[] = [];

/** Runs what the launch settings name, in place of any current run. */
export async function start(overrides: LaunchArguments = {}): Promise<void> {
  if (!(await saveAll())) return;
  const settings = launchArguments();
  const namesTarget = overrides.program !== undefined || overrides.command !== undefined;
  if (useLaunch.getState().target === 'attach' && !namesTarget) return attach(attachArguments());
  if (!settings && !namesTarget) return runCommand('file.open');
  const cleared = namesTarget && { program: undefined, command: undefined, args: [] };
  await open({ command: 'launch', arguments: { ...settings, ...cleared, ...overrides } });
}

export function attach(args: AttachArguments): Promise<void> {
  return open({ command: 'attach', arguments: args });
}

/** Runs the same program again, whichever file the editor has moved to. */
export async function restart(overrides: LaunchArguments = {}): Promise<void> {
  if (!lastOpening) return start(overrides);
  if (lastOpening.command === 'attach') return open(lastOpening);
  const args = { ...lastOpening.arguments, stepIntoLibraries: useLaunch.getState().stepIntoLibraries, ...overrides };
  if (await saveAll()) await open({ command: 'launch', arguments: args });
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
function notifyAboutRun(notice: Notice): void {
  notify(notice);
  runNotices.push(notice.message);
}

function markStarting(opening: Opening): void {
  runNotices.splice(0).forEach(dismissNotice);
  lastOpening = opening;
  const isAttached = opening.command === 'attach';
  useDebug.setState({ status: 'starting', engine: undefined, exitCode: undefined, isAttached, capabilities: {} });
  emitRunEvent('launching', undefined);
}

function markStarted(): void {
  if (useDebug.getState().status === 'starting') useDebug.setState({ status: 'running' });
}

export function markEnded(): void {
  if (!isActive()) return;
  useDebug.setState({ ...noStop, status: 'idle', heldStops: [], threads: [], bound: {} });
  emitRunEvent('ended', undefined);
}

async function open(opening: Opening): Promise<void> {
  markEnded();
  const client = connect(bridge.openChannel(channelName));
  markStarting(opening);
  try {
    // Sent together, so that the engine boots while the window clears the last run.
    await Promise.all([
      client.request('initialize', clientDescription).then(addCapabilities),
      client.request(opening.command, { ...opening.arguments, terminal: { ...terminalSize } }),
    ]);
    markStarted();
  } catch (error) {
    if (client !== currentClient()) return;
    stop();
    notifyAboutRun({ tone: 'error', message: messageOf(error) });
  }
}

/** Takes over the run of the page that was here before a reload or a crash. */
export async function takeOverRun(): Promise<void> {
  const earlier = await bridge.resumeChannel(channelName);
  if (!earlier?.launch || currentClient()) return earlier?.channel.close();
  const client = connect(earlier.channel, earlier.nextSeq);
  markStarting(earlier.launch as Opening);
  markStarted();
  for (const message of earlier.messages as Partial<Dap.Response & Dap.Event>[]) {
    if (message.command === 'initialize') addCapabilities(message.body as Dap.Capabilities);
    else if (message.event === 'stopped') inBackground(replayStop(client, message as Dap.StoppedEvent));
    else client.receive(message);
  }
  // Output that the old page never showed would hold the program back for ever.
  client.notify('bindscope/outputShown', { length: Number.MAX_SAFE_INTEGER });
}

/** The program may have gone on since. */
async function replayStop(client: DapClient, event: Dap.StoppedEvent): Promise<void> {
  if (await isResting(event.body.threadId ?? 1)) client.receive(event);
}

function addCapabilities(added: Dap.Capabilities): void {
  useDebug.setState(({ capabilities }) => ({ capabilities: { ...capabilities, ...added } }));
}

async function configure(): Promise<void> {
  const client = currentClient();
  await sendAllBreakpoints();
  client?.notify('configurationDone', undefined);
}

function rerunOnInstalled(): void {
  useLaunch.setState({ engine: 'installed' });
  inBackground(restart({ engine: 'installed' }));
}

export function followRun(): void {
  onRunEvent('initialized', () => inBackground(configure()));
  onRunEvent('capabilities', ({ capabilities }) => addCapabilities(capabilities));
  onRunEvent('bindscope/engine', (engine) => useDebug.setState({ engine }));
  onRunEvent('bindscope/unsupported', ({ explanation: message }) => {
    notifyAboutRun({ tone: 'info', message, action: { label: 'Run on the installed Ruby', run: rerunOnInstalled } });
  });
  onRunEvent('exited', ({ exitCode }) => isActive() && useDebug.setState({ exitCode }));
  onRunEvent('terminated', markEnded);
  useLaunch.subscribe(({ stepIntoLibraries: enabled }, before) => {
    if (enabled !== before.stepIntoLibraries) currentClient()?.notify('bindscope/stepIntoLibraries', { enabled });
  });
}
