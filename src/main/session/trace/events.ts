import { CLOSING_EVENT, TRACE_EVENTS, traceEventNamed, type TraceEvent } from '../../../shared/requests/trace';
import { UserError } from '../../../shared/user-error';

export function checkedEvents(names: readonly string[]): TraceEvent[] {
  const events = names.map((name) => {
    const event = traceEventNamed(name);
    if (!event) throw new UserError(`There is no trace event "${name}". The events are ${TRACE_EVENTS.join(', ')}.`);
    return event;
  });
  return TRACE_EVENTS.filter((event) => events.includes(event));
}

/** Depths and outcomes need both ends of a frame. */
export function withPartners(events: TraceEvent[]): TraceEvent[] {
  const pairs = Object.entries(CLOSING_EVENT).filter((pair) => events.some((event) => pair.includes(event)));
  return checkedEvents([...events, ...pairs.flat()]);
}

export function tracePointName(event: TraceEvent): string {
  return event.replace('-', '_');
}
