import { checkedEvents, CLOSING_EVENT, type TraceEvent } from '../../../shared/requests/trace';

/** Depths and outcomes need both ends of a frame. */
export function withPartners(events: TraceEvent[]): TraceEvent[] {
  const pairs = Object.entries(CLOSING_EVENT).filter((pair) => events.some((event) => pair.includes(event)));
  return checkedEvents([...events, ...pairs.flat()]);
}

export function tracePointName(event: TraceEvent): string {
  return event.replace('-', '_');
}
