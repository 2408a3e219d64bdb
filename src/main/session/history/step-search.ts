import { UserError } from '../../../shared/user-error';
import type { VariableId } from '../../engines/history';
import { Commands } from '../../protocol';
import type { Motion } from '../navigator';
import type { Frame } from '../stop';
import { type Destination, type Journey, positionOf, type Search } from './journey';

const STEP = { reason: 'step' };

export type BackwardStep = 'previousLine' | 'callingLine' | 'previousBlockCall';

export async function startOfHistory({ history, scope, start, lastPosition }: Journey): Promise<Destination> {
  const position = await history.ask('firstLine', { from: start - 1, to: lastPosition, scope });
  if (position === undefined) throw new UserError('The program has not run any line of yours.');
  return { position, cause: { reason: 'entry', description: 'Start of the history' } };
}

/** With no frame, the program has ended, and any step back leads to its last line. */
export function stepBackward(query: BackwardStep, frame?: Frame): Search {
  return async (journey) => {
    const { history, scope, start, lastPosition } = journey;
    const { position, own } = frame ? await positionOf(frame) : { position: undefined, own: false };
    let found = position;
    if (position === undefined) found = await history.ask('lastLine', { from: 0, to: lastPosition, scope });
    else if (own) found = await history.ask(query, { position, scope });
    return found === undefined || found < start ? startOfHistory(journey) : { position: found, cause: STEP };
  };
}

/** The agent in the past plans the step as ever, and the engine follows that plan through the recording. */
export async function stepForward(
  journey: Journey,
  motion: Exclude<Motion, { kind: 'continue' }>,
): Promise<Destination> {
  const { history, scope, from } = journey;
  if (motion.kind === 'intoCall') return stepIntoCall(journey, motion);
  const step = { ...motion, frame: motion.frame.reference };
  await motion.frame.stop.agent.request(Commands.step, step);
  const position = await history.ask('endOfStep', { position: from, scope, step });
  return position === undefined ? { onward: motion.kind } : { position, cause: STEP };
}

async function stepIntoCall(
  journey: Journey,
  { frame, name, earlier }: Motion & { kind: 'intoCall' },
): Promise<Destination> {
  const { history, scope, from, lastPosition } = journey;
  const { position: caller = from } = await positionOf(frame);
  const after = await stepForward(journey, { kind: 'over', frame });
  const to = 'position' in after ? after.position : lastPosition;
  const position = await history.ask('entryOf', { from, to, caller, name, earlier, scope });
  return position === undefined ? after : { position, cause: STEP };
}

export function goTo(position: number): Search {
  return async (journey) => {
    const { history, scope, start, end } = journey;
    const cause = { reason: 'goto' };
    if (position >= end) return { position: end, cause };
    const found = await history.ask('lineInScope', { position: Math.max(position, start), scope });
    return found === undefined || found < start ? startOfHistory(journey) : { position: found, cause };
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
    return { position: Math.max(change.writer, start), cause: { reason: 'data breakpoint', description: text, text } };
  };
}
