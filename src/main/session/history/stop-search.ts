// The searches of a history that has only the stops, where a position is the number of a stop.
import { UserError } from '../../../shared/user-error';
import type { Destination, Journey, Search } from './journey';

export const NEEDS_LINES = 'Only the stops of this run are recorded, so you can go back to those and to nothing between.';

const isChosen = ({ reason }: { reason: string }): boolean => ['step', 'entry', 'pause'].includes(reason);

function toStop({ causes, start, lastPosition }: Journey, position: number, reason = 'step'): Destination {
  if (lastPosition < start) throw new UserError('The program has made no stop to go back to.');
  if (position < start) return { position: start, cause: { reason: 'entry', description: 'Start of the history' } };
  const cause = causes.get(position);
  return { position, cause: cause && (reason === 'breakpoint' || cause.raised) ? cause : { reason } };
}

/** The stops that the program was not asked to make. */
function breaks({ causes, start }: Journey): number[] {
  return [...causes].flatMap(([position, cause]) => (position >= start && !isChosen(cause) ? position : []));
}

export const previousStop: Search = async (journey) => toStop(journey, journey.from - 1);

export const nextStop: Search = async (journey) => toStop(journey, journey.from + 1);

export const previousBreak: Search = async (journey) =>
  toStop(journey, breaks(journey).findLast((position) => position < journey.from) ?? 0, 'breakpoint');

export const nextBreak: Search = async (journey) => {
  const position = breaks(journey).find((one) => one > journey.from);
  return position === undefined ? { onward: 'continue' } : toStop(journey, position, 'breakpoint');
};

export const stopAt = (position: number): Search => async (journey) => toStop(journey, position, 'goto');
