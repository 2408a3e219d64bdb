import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { ChannelHistory } from '../../../shared/bridge-types';
import { isServer, type LaunchConfiguration } from '../../../shared/launches';
import type { AttachArguments } from '../../../shared/requests/attach';
import type { LaunchArguments } from '../../../shared/requests/run';
import { messageOf } from '../../../shared/user-error';
import { ask } from '../../ui';
import { dismissNotice, inBackground, notify, type Notice } from '../../ui/notices';
import { bridge } from '../bridge';
import { runCommand } from '../commands/registry';
import { saveAll } from '../files/save';
import { attachArguments, launchArguments, useLaunch } from '../launch/store';
import { asTestFile } from '../launch/test-files';
import { isSameProgram, keepInBackground, nameOfLaunch, takeFromBackground, useBackground } from './background';
import { sendAllBreakpoints } from './breakpoints';
import { DapClient } from './client';
import {
  clientDescription, connect, currentClient, emitRunEvent, makeCurrent, onRunEvent, releaseClient,
} from './connection';
import { recordFor } from './recording';
import { isResting } from './stops';
import { isActive, isStopped, noStop, untilState, useDebug } from './store';

/** The host keeps a channel of this name while the page reloads. */
const channelName = 'run';
const stopMilliseconds = 3000;

/** The program's terminal keeps this up to date. */
export const terminalSize = { columns: 80, rows: 24 };

type Opening = { command: 'launch'; arguments: LaunchConfiguration } | { command: 'attach'; arguments: AttachArguments };

let lastOpening: Opening | undefined;
const runNotices: string[] = [];

/** Runs what the launch settings name, in place of any current run but a server. */
export async function start(overrides: LaunchConfiguration = {}): Promise<void> {
  if (!(await saveAll())) return;
  const settings = launchArguments();
  const namesTarget = overrides.program !== undefined || overrides.command !== undefined;
  if (useLaunch.getState().target === 'attach' && !namesTarget) return attach(attachArguments());
  if (!settings && !namesTarget) return runCommand('file.open');
  const cleared = namesTarget && { program: undefined, command: undefined, args: [], server: undefined };
  const launch = await asTestFile({ ...settings, ...cleared, ...overrides });
  const running = useBackground.getState().runs.find((run) => isSameProgram(run.launch, launch));
  if (running) return bringForward(running.client);
  if (await makeRoomFor(launch)) await open({ command: 'launch', arguments: launch });
}

export function lastLaunch(): LaunchConfiguration | undefined {
  return lastOpening?.command === 'launch' ? lastOpening.arguments : undefined;
}

/** Of the run that the window shows, while it lasts. */
export function activeLaunch(): LaunchConfiguration | undefined {
  return isActive() ? lastLaunch() : undefined;
}

/** Moves a server to the background. A test asks before it ends what may be one. False if the user cancels. */
async function makeRoomFor(next: LaunchConfiguration): Promise<boolean> {
  const current = activeLaunch();
  if (!current || isSameProgram(current, next) || isServer(next)) return true;
  if (!isServer(current)) {
    const mayServe = current.server === undefined && useDebug.getState().engine?.kind === 'installed';
    if (!mayServe || next.server !== false) return true;
    const question = `${nameOfLaunch(current)} has not ended. It can go on in the background while the test runs.`;
    const answer = await ask('Keep it running?', question, ['Keep it running', 'Stop it']);
    if (answer !== 'Keep it running') return answer !== undefined;
  }
  await untilState(({ status }) => status !== 'starting');
  if (activeLaunch() === current) moveToBackground(current);
  return true;
}

function moveToBackground(launch: LaunchConfiguration): void {
  const client = releaseClient();
  if (client) keepInBackground(client, launch, isStopped());
  markEnded();
}

/** Shows a run from the background again, in place of the current one. */
export async function bringForward(client: DapClient): Promise<void> {
  const history = await client.channel.history();
  if (!history || !takeFromBackground(client)) return;
  const current = activeLaunch();
  if (current && isServer(current)) moveToBackground(current);
  markEnded();
  replay(makeCurrent(client), history);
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

/** Takes over the run of the page that was here before a reload or a crash. */
export async function takeOverRun(): Promise<void> {
  const earlier = await bridge.resumeChannel(channelName);
  if (!earlier?.launch || currentClient()) return earlier?.channel.close();
  replay(connect(earlier.channel, earlier.nextSeq), earlier);
  for (let other; (other = await bridge.resumeChannel(channelName));) {
    const client = new DapClient(other.channel, () => undefined, other.nextSeq);
    const last = (other.messages as Dap.Event[]).findLast(({ event }) => /^(stopped|continued|terminated)$/.test(event));
    if (!other.launch || last?.event === 'terminated') client.close();
    else keepInBackground(client, (other.launch as Opening).arguments, last?.event === 'stopped');
  }
}

function replay(client: DapClient, earlier: ChannelHistory): void {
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
  // A server that comes to a breakpoint gets the window back, unless another program is using it.
  useBackground.subscribe(({ runs }, before) => {
    const wasRunning = before.runs.filter(({ isPaused }) => !isPaused).map(({ client }) => client);
    const paused = runs.find(({ client, isPaused }) => isPaused && wasRunning.includes(client));
    if (paused && !isActive()) inBackground(bringForward(paused.client));
  });
  useLaunch.subscribe(({ stepIntoLibraries: enabled }, before) => {
    if (enabled !== before.stepIntoLibraries) currentClient()?.notify('bindscope/stepIntoLibraries', { enabled });
  });
}
