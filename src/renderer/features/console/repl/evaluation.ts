import type { Events } from '../../../../shared/requests';
import type { Evaluation, Place } from '../../../../shared/requests/values';
import type { DapClient } from '../../../state/debug/client';
import { currentClient } from '../../../state/debug/connection';
import { contextValueId } from '../../../state/debug/context';
import { isStopped, selectedFrame, untilState, useDebug, valuesChanged } from '../../../state/debug/store';
import { printLog, printNote, printOutput } from './output';
import { scratchClient } from './scratch';

/** A wait that is shorter than this is not worth a word. */
const quietMilliseconds = 1000;
const echoedCharacters = 64_000;

export interface Target {
  client: DapClient;
  place: Place;
}

export function isOnTheMove(): boolean {
  return !['idle', 'stopped'].includes(useDebug.getState().status);
}

/** Input that is typed ahead of a stop waits for it, as in a terminal debugger. Rejects when cancelled. */
export async function settled(signal: AbortSignal): Promise<void> {
  const note = 'Waiting for the program to stop. F6 pauses it, and Ctrl+C drops this input.';
  const timer = setTimeout(() => printNote(note), quietMilliseconds);
  await untilState(() => !isOnTheMove(), signal);
  clearTimeout(timer);
  signal.throwIfAborted();
}

/** Where the console's Ruby runs now. */
export async function consoleTarget(signal: AbortSignal): Promise<Target> {
  if (isOnTheMove()) {
    await settled(signal);
    if (!isStopped()) throw new Error('The program ended before it stopped again, so this did not run.');
  }
  const client = currentClient();
  const target =
    client && isStopped()
      ? { client, place: { frameId: selectedFrame(useDebug.getState())?.id, within: await contextValueId() } }
      : { client: await scratchClient(), place: {} };
  signal.throwIfAborted();
  return target;
}

/** How much more of the program's output the console repeats. It does so only for what its own input prints. */
let echoRoom = 0;

/** Only a result that is printed needs its `inspect`, which may run a query. */
export async function evaluate(
  expression: string,
  signal: AbortSignal,
  { inspect = false } = {},
): Promise<Target & { value: Evaluation }> {
  const target = await consoleTarget(signal);
  echoRoom = echoedCharacters;
  try {
    return {
      ...target,
      value: await target.client.request('evaluate', { ...target.place, expression, context: 'repl', inspect }, signal),
    };
  } finally {
    echoRoom = 0;
    if (isStopped()) valuesChanged();
  }
}

export function showOutput({ category, output }: Events['output']): void {
  if (category === 'telemetry') return;
  if (category !== 'stdout' && category !== 'stderr') {
    return printLog(output, category === 'important' ? 'warning' : undefined);
  }
  if (echoRoom <= 0) return;
  printOutput(output.slice(0, echoRoom), category === 'stderr' ? 'error' : undefined);
  echoRoom -= output.length;
  if (echoRoom <= 0) printNote('… the rest is in the program’s terminal.');
}
