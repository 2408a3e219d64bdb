import { UserError } from '../../../shared/user-error';
import type { VariableId } from '../../engines/history';
import type { Motion } from '../navigator';
import type { Frame } from '../stop';
import { type Destination, type Journey, positionOf, type Search } from './journey';

const STEP = { reason: 'step' };

export async function startOfHistory({ history, scope, start, lastLine }: Journey): Promise<Destination> {
  const line = await history.ask('firstLine', { from: start - 1, to: lastLine, scope });
  if (line === undefined) throw new UserError('The program has not run any line of yours.');
  return { line, cause: { reason: 'entry', description: 'Start of the history' } };
}

/** With no frame, the program has ended, and any step back leads to its last line. */
export function stepBackward(query: 'previousLine' | 'callingLine' | 'previousBlockCall', frame?: Frame): Search {
  return async (journey) => {
    const { history, scope, start, lastLine } = journey;
    const { position: line, own } = frame ? await positionOf(frame) : { position: undefined, own: false };
    let found = line;
    if (line === undefined) found = await history.ask('lastLine', { from: 0, to: lastLine, scope });
    else if (own) found = await history.ask(query, { position: line, scope });
    return found === undefined || found < start ? startOfHistory(journey) : { line: found, cause: STEP };
  };
}

/** The agent in the past plans the step as ever, and the worker follows that plan through the recording. */
export async function stepForward(
  journey: Journey,
  motion: Exclude<Motion, { kind: 'continue' }>,
): Promise<Destination> {
  const { history, scope, from } = journey;
  if (motion.kind === 'intoCall') return stepIntoCall(journey, motion);
  await motion.frame.stop.agent.request('step', { ...motion, frame: motion.frame.reference });
  const line = await history.ask('endOfStep', { position: from, scope });
  return line === undefined ? { onward: motion.kind } : { line, cause: STEP };
}

async function stepIntoCall(
  journey: Journey,
  { frame, name, earlier }: Motion & { kind: 'intoCall' },
): Promise<Destination> {
  const { history, scope, from, lastLine } = journey;
  const { position: caller = from } = await positionOf(frame);
  const after = await stepForward(journey, { kind: 'over', frame });
  const to = 'line' in after ? after.line : lastLine;
  const line = await history.ask('entryOf', { from, to, caller, name, earlier, scope });
  return line === undefined ? after : { line, cause: STEP };
}

export function goTo(position: number): Search {
  return async (journey) => {
    const { history, scope, start, end } = journey;
    const cause = { reason: 'goto' };
    if (position >= end) return { line: end, cause };
    const line = await history.ask('lineInScope', { position: Math.max(position, start), scope });
    return line === undefined || line < start ? startOfHistory(journey) : { line, cause };
  };
}

export function lastChange(name: string, variable: VariableId): Search {
  return async ({ history, scope, start, from }) => {
    const change = await history.ask('change', { variable, from: start - 1, to: from, backward: true, scope });
    // The top level's variables come into being with its first line, which need not touch them.
    if (!change || (change.created && change.writer >= change.seenAt)) {
      throw new UserError(`Nothing has changed ${name} since the start of the history.`);
    }
    const text = change.created ? `${name} has not changed since this line made it` : `This line last changed ${name}`;
    return { line: Math.max(change.writer, start), cause: { reason: 'data breakpoint', description: text, text } };
  };
}
