import type { LaunchArguments } from '../../shared/requests/run';
import { bridge } from '../bridge';
import { runCommand } from '../commands/registry';
import { launchArguments, useLaunch } from '../launch/store';
import { notifyError } from '../state/notices';
import { sendAllBreakpoints } from './breakpoints';
import { clientDescription, connect, currentClient, disconnect, emitRunEvent, onRunEvent } from './connection';
import { isActive, noStop, useDebug } from './store';

/** The program's terminal keeps this up to date. */
export const terminalSize = { columns: 80, rows: 24 };

let lastLaunch: LaunchArguments | undefined;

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

export function followRun(): void {
  onRunEvent('initialized', () => void configure());
  onRunEvent('capabilities', ({ capabilities }) => addCapabilities(capabilities));
  onRunEvent('bindscope/engine', (engine) => useDebug.setState({ engine }));
  onRunEvent('exited', ({ exitCode }) => useDebug.setState({ exitCode }));
  onRunEvent('terminated', markEnded);
  useLaunch.subscribe(({ stepIntoLibraries: enabled }, before) => {
    if (enabled !== before.stepIntoLibraries) currentClient()?.notify('bindscope/stepIntoLibraries', { enabled });
  });
}
