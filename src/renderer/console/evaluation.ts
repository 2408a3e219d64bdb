import type { Events } from '../../shared/requests';
import type { Evaluation, Place } from '../../shared/requests/values';
import type { DapClient } from '../debug/client';
import { currentClient, onRunEvent } from '../debug/connection';
import { contextValueId } from '../debug/context';
import { isStopped, selectedFrame, useDebug, valuesChanged } from '../debug/store';
import { printLine, printNote, printOutput } from './output';
import { scratchClient } from './scratch';

/** Input that is typed right after a step waits this long for the step to end. */
const patienceMilliseconds = 2000;
const echoedCharacters = 64_000;

export interface Target {
  client: DapClient;
  place: Place;
}

const isOnTheMove = (): boolean => !['idle', 'stopped'].includes(useDebug.getState().status);

/** Resolves once the program rests or has ended, or else after a short while. */
export function settled(signal: AbortSignal): Promise<void> {
  if (!isOnTheMove()) return Promise.resolve();
  return new Promise((resolve) => {
    const timer = setTimeout(finish, patienceMilliseconds);
    const unsubscribe = useDebug.subscribe(() => isOnTheMove() || finish());
    signal.addEventListener('abort', finish);
    function finish(): void {
      clearTimeout(timer);
      unsubscribe();
      resolve();
    }
  });
}

/** Where the console's Ruby runs now. */
export async function consoleTarget(signal: AbortSignal): Promise<Target> {
  if (useDebug.getState().stop) await settled(signal);
  if (isOnTheMove()) throw new Error('The program is running. Pause it with ,pause or F6 to evaluate in it.');
  const client = currentClient();
  const target = client && isStopped()
    ? { client, place: { frameId: selectedFrame(useDebug.getState())?.id, within: await contextValueId() } }
    : { client: await scratchClient(), place: {} };
  if (signal.aborted) throw new Error('Cancelled.');
  return target;
}

/** How much more of the program's output the console repeats. It does so only for what its own input prints. */
let echoRoom = 0;

export async function evaluate(expression: string, signal: AbortSignal): Promise<Target & { value: Evaluation }> {
  const target = await consoleTarget(signal);
  echoRoom = echoedCharacters;
  try {
    return { ...target, value: await target.client.request('evaluate', { ...target.place, expression, context: 'repl' }, signal) };
  } finally {
    echoRoom = 0;
    if (isStopped()) valuesChanged();
  }
}

function showOutput({ category, output }: Events['output']): void {
  if (category === 'telemetry') return;
  if (category !== 'stdout' && category !== 'stderr') {
    return printLine({ text: output.replace(/\n$/, ''), kind: category === 'important' ? 'warning' : undefined });
  }
  if (echoRoom <= 0) return;
  printOutput(output.slice(0, echoRoom), category === 'stderr' ? 'error' : undefined);
  echoRoom -= output.length;
  if (echoRoom <= 0) printNote('… the rest is in the program’s terminal.');
}

onRunEvent('output', showOutput);
