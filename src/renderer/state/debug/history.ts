import type { ArgumentsOf, Command } from '../../../shared/requests';
import { sendAllBreakpoints } from './breakpoints';
import { currentClient, emitRunEvent, onRunEvent, request } from './connection';
import { followRecording } from './recording';
import { markEnded } from './run';
import { inSelectedFrame, resume, resumeBy } from './stepping';
import { isActive, untilState, useDebug, type DebugState } from './store';

/** Whether the run's past can be visited now: at a stop, or after the program has ended. */
export function canTravel({ history, stop, status }: DebugState = useDebug.getState()): boolean {
  return history.available && (stop !== undefined || status === 'idle');
}

export function whyNoTravel({ history, status }: DebugState = useDebug.getState()): string {
  if (history.available) return 'Pause the program to go back in it.';
  if (history.switchable && !history.isLost) return 'This run is not recorded. Switch Record on, under the source.';
  return (
    history.reason ?? (status === 'idle' ? 'Run a program first, then go back in it.' : 'This run has no history.')
  );
}

export function isInPast({ stop }: DebugState = useDebug.getState()): boolean {
  return stop?.inPast === true;
}

/** A program that has ended comes back to life for this, with the breakpoints as they are now. */
async function travel<C extends Command>(command: C, args: ArgumentsOf<C>): Promise<void> {
  if (!canTravel()) throw new Error(whyNoTravel());
  if (isActive()) return resumeBy(command, args);
  const client = currentClient();
  useDebug.setState({ status: 'running' });
  try {
    await sendAllBreakpoints();
    if (client === currentClient()) await request(command, args);
  } catch (error) {
    if (client !== currentClient()) return;
    markEnded();
    throw error;
  }
}

export const stepBack = (): Promise<void> => travel('stepBack', inSelectedFrame());
export const stepBackOut = (): Promise<void> => travel('bindscope/stepBackOut', inSelectedFrame());
export const previousBlockCall = (): Promise<void> => travel('bindscope/previousBlockCall', inSelectedFrame());
export const reverseContinue = (): Promise<void> =>
  travel('reverseContinue', { threadId: useDebug.getState().threadId });
export const goTo = (position: number): Promise<void> => travel('bindscope/goTo', { position });
export const whoChanged = (variable: ArgumentsOf<'bindscope/whoChanged'>): Promise<void> =>
  travel('bindscope/whoChanged', variable);

export async function returnToPresent(): Promise<void> {
  if (!isInPast()) throw new Error('This is the present.');
  await goTo((await request('bindscope/timeline', { buckets: 1 })).end);
}

/** Keeps what was changed at this stop in the past, drops the old future, and runs on. */
export async function continueFromHere(): Promise<void> {
  const { stop, threadId, history } = useDebug.getState();
  if (history.cannotBranch) throw new Error(history.cannotBranch);
  if (!stop?.inPast) throw new Error('This is the present, so changes made here are kept anyway.');
  await resumeBy('bindscope/continueFromHere', { threadId });
  emitRunEvent('futureDropped', { position: stop.position ?? 0 });
  await untilState(({ status }) => status !== 'running');
  await resume();
}

export function followHistory(): void {
  onRunEvent('bindscope/history', (history) => useDebug.setState({ history }));
  followRecording();
  useDebug.subscribe((state) => document.documentElement.toggleAttribute('data-past', isInPast(state)));
}
