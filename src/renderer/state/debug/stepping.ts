import type { ArgumentsOf, Command } from '../../../shared/requests';
import type { StepArguments } from '../../../shared/requests/run';
import { lineOnDisk } from '../files/saved-lines';
import { currentClient, request } from './connection';
import { start } from './start';
import { markRunning, showStop } from './stops';
import { isActive, isStopped, selectedFrame, useDebug } from './store';

/** Sends a request that sets the program going. If it is refused, the stop comes back. */
export async function resumeBy<C extends Command>(command: C, args: ArgumentsOf<C>): Promise<void> {
  const { stop, threadId } = useDebug.getState();
  const client = currentClient();
  if (!stop || !isStopped()) return;
  markRunning(command === 'continue' ? 'run' : 'step');
  try {
    await request(command, args);
  } catch (error) {
    if (client !== currentClient() || !isActive()) return;
    await showStop(stop, threadId);
    throw error;
  }
}

export function inSelectedFrame(): StepArguments {
  const state = useDebug.getState();
  return { threadId: state.threadId, frameId: selectedFrame(state)?.id };
}

export const resume = (): Promise<void> => resumeBy('continue', { threadId: useDebug.getState().threadId });
export const stepOver = (): Promise<void> => resumeBy('next', inSelectedFrame());
export const stepInto = (): Promise<void> => resumeBy('stepIn', inSelectedFrame());
export const stepOut = (): Promise<void> => resumeBy('stepOut', inSelectedFrame());
export const nextBlockCall = (): Promise<void> => resumeBy('bindscope/nextBlockCall', inSelectedFrame());

export function runToCursor(path: string, line: number): Promise<void> {
  const { threadId } = useDebug.getState();
  return resumeBy('bindscope/runTo', { threadId, path, line: lineOnDisk(path, line).line });
}

export function startOrContinue(): Promise<void> {
  return isActive() ? resume() : start();
}

export async function pause(): Promise<void> {
  if (useDebug.getState().status === 'running') await request('pause', { threadId: useDebug.getState().threadId });
}
