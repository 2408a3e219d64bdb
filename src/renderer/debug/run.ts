import type { LaunchArguments } from '../../shared/requests/run';
import { messageOf } from '../../shared/user-error';
import { bridge } from '../bridge';
import { runCommand } from '../commands/registry';
import { launchArguments, useLaunch } from '../launch/store';
import { dismissNotice, notify, notifyError } from '../state/notices';
import { sendAllBreakpoints } from './breakpoints';
import { clientDescription, connect, currentClient, disconnect, emitRunEvent, onRunEvent } from './connection';
import { isActive, noStop, useDebug } from './store';

/** The program's terminal keeps this up to date. */
export const terminalSize = { columns: 80, rows: 24 };

let lastLaunch: LaunchArguments | undefined;
/** Banners about one run, which the next run takes down. */
const runNotices: string[] = [];

/** Runs what the launch settings name, in place of any current run. */
export async function start(overrides: LaunchArguments = {}): Promise<void> {
  const settings = launchArguments();
  if (!settings && !overrides.program && !overrides.command) return runCommand('file.open');
  const target = overrides.program || overrides.command ? { program: undefined, command: undefined, args: [] } : {};
  await launch({ ...settings, ...target, ...overrides });
}

/** Runs the same program again, whichever file the editor has moved to. */
export async function restart(overrides: LaunchArguments = {}): Promise<void> {
  if (!lastLaunch) return start(overrides);
  await launch({ ...lastLaunch, stepIntoLibraries: useLaunch.getState().stepIntoLibraries, ...overrides });
}

/** Closing the channel ends the program, however busy its adapter is. */
export function stop(): void {
  disconnect();
  markEnded();
}

async function launch(args: LaunchArguments): Promise<void> {
  stop();
  runNotices.splice(0).forEach(dismissNotice);
  lastLaunch = args;
  const client = connect(bridge.openChannel());
  useDebug.setState({ status: 'starting', engine: undefined, exitCode: undefined, capabilities: {} });
  emitRunEvent('launching', args);
  try {
    addCapabilities(await client.request('initialize', clientDescription));
    await client.request('launch', { ...args, terminal: { ...terminalSize } });
    if (useDebug.getState().status === 'starting') useDebug.setState({ status: 'running' });
  } catch (error) {
    if (client !== currentClient()) return;
    stop();
    notifyError(error);
    runNotices.push(messageOf(error));
  }
}

function addCapabilities(added: object): void {
  useDebug.setState(({ capabilities }) => ({ capabilities: { ...capabilities, ...added } }));
}

function markEnded(): void {
  if (!isActive()) return;
  useDebug.setState({ ...noStop, status: 'idle', threads: [], bound: {} });
  emitRunEvent('ended', undefined);
}

async function configure(): Promise<void> {
  const client = currentClient();
  await sendAllBreakpoints();
  client?.notify('configurationDone', undefined);
}

function offerInstalledEngine({ explanation: message }: { explanation: string }): void {
  const run = (): void => {
    useLaunch.setState({ engine: 'installed' });
    void restart({ engine: 'installed' });
  };
  notify({ tone: 'info', message, action: { label: 'Run on the installed Ruby', run } });
  runNotices.push(message);
}

export function followRun(): void {
  onRunEvent('bindscope/unsupported', offerInstalledEngine);
  onRunEvent('initialized', () => void configure());
  onRunEvent('capabilities', ({ capabilities }) => addCapabilities(capabilities));
  onRunEvent('bindscope/engine', (engine) => useDebug.setState({ engine }));
  onRunEvent('exited', ({ exitCode }) => useDebug.setState({ exitCode }));
  onRunEvent('terminated', markEnded);
  useLaunch.subscribe(({ stepIntoLibraries: enabled }, before) => {
    if (enabled !== before.stepIntoLibraries) currentClient()?.notify('bindscope/stepIntoLibraries', { enabled });
  });
}
