import { CLOSING_EVENT, closesFrame, type TraceEvent, type TraceRow } from '../../shared/requests/trace';
import { argumentsText, changeText } from '../../shared/trace-text';

/** Turns rows into the text of a file. It is given both ends of every frame, whichever events were asked for. */
export interface TraceFormat {
  header: string;
  row(row: TraceRow): string;
  footer(): string;
}

const DEEPEST_INDENT = 40;

/** File names are the only text that the agent has not made safe for a terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function describe(row: TraceRow): string {
  if (row.event === 'raise') return `${row.exception} in ${row.name}`;
  const result = row.value === undefined ? '' : ` => ${row.value}`;
  const exception = row.exception === undefined ? '' : ` raised ${row.exception}`;
  const changes = row.changes ? `  [${row.changes.map(changeText).join(', ')}]` : '';
  return `${row.name}${argumentsText(row)}${result}${exception}${changes}`;
}

function text(events: TraceEvent[]): TraceFormat {
  let width = 0;
  return {
    header: '',
    row(row) {
      if (!events.includes(row.event)) return '';
      const place = `${printable(row.file)}:${row.line}`;
      // Room for a line number of three digits keeps most traces in straight columns.
      width = Math.max(width, place.length + Math.max(0, 3 - String(row.line).length));
      const thread = row.thread === 1 ? '' : `[thread ${row.thread}] `;
      const indent = row.depth > DEEPEST_INDENT ? `${`(${row.depth})`.padStart(DEEPEST_INDENT * 2)} ` : '  '.repeat(row.depth);
      return `${row.event.padEnd(8)} ${place.padEnd(width)} ${thread}${indent}${describe(row)}\n`;
    },
    footer: () => '',
  };
}

function values({ arguments: args, value, exception, changes, invocation }: TraceRow): object {
  const named = args && Object.fromEntries(args.map((each) => [each.name, each.value]));
  return { arguments: named, invocation, value, exception, changes };
}

function jsonl(events: TraceEvent[]): TraceFormat {
  return {
    header: '',
    row(row) {
      const { event, file, line, id, depth, thread } = row;
      if (!events.includes(event)) return '';
      return `${JSON.stringify({ event, file, line, id, class: row.class, depth, thread, ...values(row) })}\n`;
    },
    footer: () => '',
  };
}

/** Each fiber is a track. Whatever is still open at the end is closed then, so the slices always balance. */
function chrome(): TraceFormat {
  const tracks = new Map<string, { tid: number; open: TraceRow[] }>();
  let origin: number | undefined;
  let latest = 0;
  const item = (fields: object): string => `,\n${JSON.stringify({ pid: 1, ...fields })}`;
  const end = (opening: TraceRow, tid: number, ts: number, args?: object): string =>
    item({ ph: 'E', name: opening.name, cat: opening.event, tid, ts, args });

  return {
    header: '{"traceEvents":[\n{"pid":1,"tid":0,"ts":0,"ph":"M","name":"process_name","args":{"name":"ruby"}}',
    row(row) {
      const ts = Math.max(0, (row.time ?? 0) - (origin ??= row.time ?? 0));
      latest = Math.max(latest, ts);
      const key = `Thread ${row.thread}, fiber ${row.fiber}`;
      const known = tracks.get(key);
      const { tid, open } = known ?? { tid: tracks.size + 1, open: [] };
      if (!known) tracks.set(key, { tid, open });
      let written = known ? '' : item({ ph: 'M', name: 'thread_name', tid, ts: 0, args: { name: key } });
      for (const opening of open.splice(open.findLastIndex(({ depth }) => depth < row.depth) + 1).reverse()) {
        const isItsEnd = closesFrame(row.event) && opening.depth === row.depth;
        written += end(opening, tid, ts, isItsEnd ? values(row) : undefined);
      }
      if (closesFrame(row.event)) return written;
      const fields = { cat: row.event, tid, ts, args: { file: row.file, line: row.line, ...values(row) } };
      if (!CLOSING_EVENT[row.event]) return written + item({ ph: 'i', s: 't', name: row.exception ?? `line ${row.line}`, ...fields });
      open.push(row);
      return written + item({ ph: 'B', name: row.name, ...fields });
    },
    footer() {
      const ends = [...tracks.values()]
        .flatMap(({ tid, open }) => open.reverse().map((opening) => end(opening, tid, latest)));
      return `${ends.join('')}\n]}\n`;
    },
  };
}

export const formats = { text, jsonl, chrome } satisfies Record<string, (events: TraceEvent[]) => TraceFormat>;
