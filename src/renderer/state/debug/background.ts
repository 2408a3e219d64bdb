import { create } from 'zustand';
import type { LaunchConfiguration } from '../../../shared/launches';
import { notify } from '../../ui/notices';
import { baseName } from '../files/paths';
import { supplyBreakpoints } from './breakpoints';
import type { DapClient, DebugEvent } from './client';
import { emitRunEvent } from './connection';

/** A server that goes on, with its breakpoints, while the window shows another run. */
export interface BackgroundRun {
  client: DapClient;
  launch: LaunchConfiguration;
  isPaused: boolean;
  stopSupplying(): void;
}

export const useBackground = create<{ runs: BackgroundRun[] }>(() => ({ runs: [] }));

export function nameOfLaunch({ command, program = '' }: LaunchConfiguration): string {
  return command?.join(' ') ?? baseName(program);
}

export function isSameProgram(one: LaunchConfiguration, other: LaunchConfiguration): boolean {
  const identity = ({ command, program, args = [], cwd }: LaunchConfiguration): string =>
    JSON.stringify([command, program, args, cwd]);
  return identity(one) === identity(other);
}

export function keepInBackground(client: DapClient, launch: LaunchConfiguration, isPaused: boolean): void {
  client.onEvent = (event) => hear(client, event);
  client.notify('bindscope/outputShown', { length: Number.MAX_SAFE_INTEGER });
  const run = { client, launch, isPaused, stopSupplying: supplyBreakpoints(client) };
  useBackground.setState(({ runs }) => ({ runs: [...runs, run] }));
}

/** Answers with the run, if it was still there. */
export function takeFromBackground(client: DapClient): BackgroundRun | undefined {
  const run = useBackground.getState().runs.find((each) => each.client === client);
  run?.stopSupplying();
  useBackground.setState(({ runs }) => ({ runs: runs.filter((each) => each !== run) }));
  return run;
}

export function stopInBackground(client: DapClient): void {
  takeFromBackground(client)?.client.close();
}

/** A logpoint's line or a notice, rather than the program's own output. */
export function isForConsole(message: unknown): boolean {
  const { event, body } = message as DebugEvent;
  return event === 'output' && body.category !== 'stdout' && body.category !== 'stderr';
}

function hear(client: DapClient, message: DebugEvent): void {
  if (message.event === 'output') {
    if (isForConsole(message)) emitRunEvent('output', message.body);
    else client.notify('bindscope/outputShown', { length: message.body.output.length });
  }
  if (message.event === 'stopped' || message.event === 'continued') {
    const isPaused = message.event === 'stopped';
    const runs = useBackground.getState().runs.map((run) => (run.client === client ? { ...run, isPaused } : run));
    useBackground.setState({ runs });
  }
  if (message.event === 'terminated') {
    const run = takeFromBackground(client);
    client.close();
    if (run) notify({ tone: 'info', message: `${nameOfLaunch(run.launch)} has ended in the background.` });
  }
}
