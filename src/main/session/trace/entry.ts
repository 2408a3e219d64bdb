import { closesFrame, type TraceEvent, type TraceOutcome, type TraceRow } from '../../../shared/requests/trace';
import { blockName, type Site } from './sites';

/** One recorded event. */
export interface Entry {
  number: number;
  event: TraceEvent;
  /** An exception ended the frame that this event closes. */
  unwound: boolean;
  site: Site;
  line: number;
  thread: number;
  fiber: number;
  /** The count of line events so far or, in a stream, the time. */
  stamp: number;
  /** Previews with tabs between them, as trace_text.rb and captures.rb write them. */
  text: string;
  depth: number;
  invocation: number;
  /** The number of the event at the other end of the frame. */
  partner?: number;
}

export function nameOf({ event, site, text }: Pick<Entry, 'event' | 'site' | 'text'>): string {
  if (event === 'b_call' || event === 'b_return') return blockName(site);
  if (event === 'class' || event === 'end') return event === 'class' ? `<class:${text}>` : '<class>';
  return site.method ?? '<top>';
}

export function outcomeOf({ event, unwound, text }: Entry): TraceOutcome {
  if (event === 'raise') return { exception: text };
  if (!closesFrame(event) || (event === 'end' && !unwound)) return {};
  const [result, ...rest] = text.split('\t');
  const outcome: TraceOutcome = unwound ? { exception: result } : { value: result };
  if (rest.length > 0) {
    outcome.changes = groups(rest, 3)
      .map(([name = '', before, after = '']) => ({ name, before: before || undefined, after }));
  }
  return outcome;
}

export function rowOf(entry: Entry): TraceRow {
  const { number, event, site, depth, thread, fiber, text } = entry;
  // The method that a template is compiled into begins before its first line, and ends after its last.
  const line = site.template ? Math.max(1, Math.min(entry.line, site.template.lines ?? Infinity)) : entry.line;
  const { file, path, id } = site;
  const row: TraceRow = {
    number, event, file, line, id, class: site.class, path, name: nameOf(entry), depth, thread, fiber,
  };
  if (site.outdated) row.outdated = true;
  if (event === 'call' || event === 'b_call') {
    row.arguments = text === '' ? [] : groups(text.split('\t'), 2).map(([name = '', value = '']) => ({ name, value }));
  }
  if (event === 'b_call') Object.assign(row, { block: site.block?.id, invocation: entry.invocation });
  return Object.assign(row, outcomeOf(entry));
}

/** A line event is recorded just before it is counted, and a frame's first line is still to come when it opens. */
export function positionOf({ event, stamp }: Entry): number {
  return event === 'line' || event === 'call' || event === 'b_call' || event === 'class' ? stamp + 1 : stamp;
}

function groups(fields: string[], size: number): string[][] {
  const found: string[][] = [];
  for (let start = 0; start < fields.length; start += size) found.push(fields.slice(start, start + size));
  return found;
}
