import { isServer, type LaunchConfiguration } from '../../../shared/launches';
import type { LaunchArguments } from '../../../shared/requests/run';
import { ask } from '../../ui';
import { inBackground } from '../../ui/notices';
import { runCommand } from '../commands/registry';
import { saveAll } from '../files/save';
import { attachArguments, launchArguments, useLaunch } from '../launch/store';
import { asTestFile } from '../launch/test-files';
import { isSameProgram, nameOfLaunch, useBackground } from './background';
import { onRunEvent } from './connection';
import { activeLaunch, attach, lastOpened, notifyAboutRun, open } from './run';
import { isActive, untilState, useDebug } from './store';
import { bringForward, moveToBackground } from './take-over';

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

/** Runs the same program again, whichever file the editor has moved to. */
export async function restart(overrides: LaunchArguments = {}): Promise<void> {
  const lastOpening = lastOpened();
  if (!lastOpening) return start(overrides);
  if (lastOpening.command === 'attach') return open(lastOpening);
  const args = { ...lastOpening.arguments, stepIntoLibraries: useLaunch.getState().stepIntoLibraries, ...overrides };
  if (await saveAll()) await open({ command: 'launch', arguments: args });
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

function rerunOnInstalled(): void {
  useLaunch.setState({ engine: 'installed' });
  inBackground(restart({ engine: 'installed' }));
}

export function followStarts(): void {
  onRunEvent('bindscope/unsupported', ({ explanation: message }) => {
    notifyAboutRun({ tone: 'info', message, action: { label: 'Run on the installed Ruby', run: rerunOnInstalled } });
  });
  // A server that comes to a breakpoint gets the window back, unless another program is using it.
  useBackground.subscribe(({ runs }, before) => {
    const wasRunning = before.runs.filter(({ isPaused }) => !isPaused).map(({ client }) => client);
    const paused = runs.find(({ client, isPaused }) => isPaused && wasRunning.includes(client));
    if (paused && !isActive()) inBackground(bringForward(paused.client));
  });
}
