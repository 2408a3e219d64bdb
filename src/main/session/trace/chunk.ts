import { TRACE_EVENTS, type TraceEvent } from '../../../shared/requests/trace';
import type { Entry } from './entry';
import type { Site } from './sites';

export const CHUNK_ROWS = 4096;

const Flag = { event: 0x0f, unwound: 0x10, hasChildren: 0x20 } as const;
const EVENT_CODES = new Map(TRACE_EVENTS.map((event, code) => [event, code]));
const COLUMN_BYTES = CHUNK_ROWS * (1 + 8 + 8 * 4);

/** Consecutive entries, as a column for each field. */
export class Chunk {
  length = 0;
  private readonly flags = new Uint8Array(CHUNK_ROWS);
  private readonly stamps = new Float64Array(CHUNK_ROWS);
  private readonly sites = new Uint32Array(CHUNK_ROWS);
  private readonly lines = new Int32Array(CHUNK_ROWS);
  private readonly threads = new Uint32Array(CHUNK_ROWS);
  private readonly fibers = new Uint32Array(CHUNK_ROWS);
  private readonly depths = new Uint32Array(CHUNK_ROWS);
  private readonly invocations = new Uint32Array(CHUNK_ROWS);
  /** How far away each row's partner is, or 0. */
  private readonly partners = new Int32Array(CHUNK_ROWS);
  private readonly textEnds = new Uint32Array(CHUNK_ROWS);
  private text = Buffer.alloc(CHUNK_ROWS * 8);

  get bytes(): number {
    return COLUMN_BYTES + this.text.length;
  }

  append(entry: Entry): void {
    const row = this.length++;
    this.flags[row] = (EVENT_CODES.get(entry.event) ?? 0) | (entry.unwound ? Flag.unwound : 0);
    this.stamps[row] = entry.stamp;
    this.sites[row] = entry.site.index;
    this.lines[row] = entry.line;
    this.threads[row] = entry.thread;
    this.fibers[row] = entry.fiber;
    this.depths[row] = entry.depth;
    this.invocations[row] = entry.invocation;
    this.partners[row] = (entry.partner ?? entry.number) - entry.number;
    this.textEnds[row] = this.write(this.textEnds[row - 1] ?? 0, entry.text);
    if (this.length === CHUNK_ROWS) this.resizeText(this.textEnds[row] ?? 0);
  }

  /** Leaving the text out makes it several times faster. */
  entry(row: number, number: number, sites: Site[], withText: boolean): Entry {
    const flags = this.flags[row] ?? 0;
    const distance = this.partners[row];
    return {
      number,
      event: TRACE_EVENTS[flags & Flag.event] as TraceEvent,
      unwound: (flags & Flag.unwound) !== 0,
      site: sites[this.sites[row] ?? 0] as Site,
      line: this.lines[row] ?? 0,
      thread: this.threads[row] ?? 0,
      fiber: this.fibers[row] ?? 0,
      stamp: this.stamps[row] ?? 0,
      text: withText ? this.text.toString('utf8', this.textEnds[row - 1] ?? 0, this.textEnds[row]) : '',
      depth: this.depths[row] ?? 0,
      invocation: this.invocations[row] ?? 0,
      partner: distance ? number + distance : undefined,
    };
  }

  setPartner(row: number, distance: number): void {
    this.partners[row] = distance;
  }

  markParent(row: number): void {
    this.flags[row] = (this.flags[row] ?? 0) | Flag.hasChildren;
  }

  isParent(row: number): boolean {
    return ((this.flags[row] ?? 0) & Flag.hasChildren) !== 0;
  }

  private write(offset: number, text: string): number {
    if (text === '') return offset;
    const most = offset + text.length * 3;
    if (most > this.text.length) this.resizeText(most * 2);
    return offset + this.text.write(text, offset);
  }

  private resizeText(length: number): void {
    const resized = Buffer.alloc(length);
    this.text.copy(resized);
    this.text = resized;
  }
}
