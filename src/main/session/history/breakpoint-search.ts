import { UserError } from '../../../shared/user-error';
import type { Hit, Stretch } from '../../engines/history';
import { Breakpoints } from './breakpoints';
import { nearestChange } from './change-hits';
import type { Destination, Journey } from './journey';
import { startOfHistory } from './step-search';

/** A search backwards must try every hit in a stretch, so it begins with a short one. */
const FIRST_SPAN = 2000;
const SPAN_GROWTH = 16;

/** The hits in a stretch, a replay's worth at a time, from its start or from its end. */
export async function* hitsIn(
  { history, signal }: Journey,
  stretch: Stretch,
  breakpoints: Breakpoints,
  { backward = false, firstOnly = false } = {},
): AsyncGenerator<Hit[]> {
  let { from, to } = stretch;
  for (let span = FIRST_SPAN; from < to && !breakpoints.isEmpty; span *= SPAN_GROWTH) {
    if (signal.aborted) throw new UserError('The search was given up.');
    const part = { from: backward ? Math.max(from, to - span) : from, to };
    const searched = await history.ask('hits', { ...part, backward, firstOnly, breakpoints: breakpoints.forAgent });
    if (backward) to = searched.from;
    else from = searched.to;
    yield searched.hits.filter(({ at }) => at <= stretch.to);
  }
}

/** Hit counts run from the start of the history, so with any of those the search has to as well. */
export async function* countedHitsIn(journey: Journey, to: number, breakpoints: Breakpoints): AsyncGenerator<Hit[]> {
  const counts = new Map<number, number>();
  for await (const hits of hitsIn(journey, { from: journey.start - 1, to }, breakpoints)) {
    yield hits.filter(({ id }) => breakpoints.countMatches(id, counts.set(id, (counts.get(id) ?? 0) + 1).get(id) ?? 0));
  }
}

const atOwnStop = (position: number | undefined): Destination | undefined =>
  position === undefined ? undefined : { position, cause: { reason: 'breakpoint', description: 'Paused by the program' } };

const stops = (hit: Hit): boolean => hit.log === undefined;

export async function continueBackward(journey: Journey): Promise<Destination> {
  const { from } = journey;
  const ownStop = journey.ownStops.findLast((position) => position < from && position >= journey.start);
  const start = ownStop ?? journey.start;
  const breakpoints = new Breakpoints(journey, { logpoints: false });
  const batches = breakpoints.areCounted
    ? countedHitsIn(journey, from, breakpoints)
    : hitsIn(journey, { from: start - 1, to: from }, breakpoints, { backward: true });

  let found: Hit[] = [];
  for await (const hits of batches) {
    const earlier = hits.filter(({ position }) => position < from && position >= start);
    const last = earlier.at(-1);
    if (last) found = earlier.filter(({ position }) => position === last.position);
    if (last && !breakpoints.areCounted) break;
  }
  const change = await nearestChange(journey, { from: (found[0]?.at ?? start) - 1, to: from }, true);
  return change ?? breakpoints.destination(found) ?? atOwnStop(ownStop) ?? startOfHistory(journey);
}

export async function continueForward(journey: Journey): Promise<Destination> {
  const { from } = journey;
  const ownStop = journey.ownStops.find((position) => position > from);
  const lastPosition = ownStop ?? journey.lastPosition;
  const breakpoints = new Breakpoints(journey, { logpoints: true });
  const batches = breakpoints.areCounted
    ? countedHitsIn(journey, lastPosition, breakpoints)
    : hitsIn(journey, { from, to: lastPosition }, breakpoints, { firstOnly: true });

  const passed: Hit[] = [];
  let found: Hit[] = [];
  for await (const hits of batches) {
    const later = hits.filter(({ position }) => position > from);
    const first = later.find(stops);
    for (const hit of later) if (!stops(hit)) passed.push(hit);
    found = later.filter((hit) => stops(hit) && hit.position === first?.position);
    if (first) break;
  }
  const change = await nearestChange(journey, { from, to: found[0]?.position ?? lastPosition }, false);
  const destination = change ?? breakpoints.destination(found) ?? atOwnStop(ownStop) ?? { onward: 'continue' };
  const reached = 'position' in destination ? destination.position : Infinity;
  journey.pastLogs.printNew(passed.filter(({ position }) => position <= reached));
  return destination;
}
