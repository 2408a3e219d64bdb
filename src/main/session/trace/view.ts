import { CLOSING_EVENT, type TraceRow, type TraceView } from '../../../shared/requests/trace';
import { outcomeOf, positionOf, rowOf, type Entry } from './entry';
import { inSlices } from './in-slices';
import { Lanes } from './lanes';
import { Matcher } from './matcher';
import { expandedIn, selectorFor, type Selector } from './selectors';
import type { TraceStore } from './store';

const SEARCH_PAGE = 64;

/** The rows that one view shows. It looks at each entry once, so following a live trace costs only what is new. */
export class View {
  private lanes = new Lanes(0);
  private select?: Selector;
  private generation = -1;
  private next = 0;

  constructor(private readonly spec: TraceView, private readonly store: TraceStore) {}

  async page(start: number, count: number, signal?: AbortSignal): Promise<{ rows: TraceRow[]; total: number }> {
    await this.catchUp(signal);
    const isExpanded = expandedIn(this.spec);
    const rows = this.entries(start, count).map((entry) => {
      const row = rowOf(entry);
      const closing = this.closingOf(entry);
      if (closing) Object.assign(row, outcomeOf(closing));
      if (this.spec.kind === 'tree' && this.store.isParent(entry.number)) row.expanded = isExpanded(entry.number);
      if (positionOf(entry) > 0 && this.store.hasPositions) row.position = positionOf(entry);
      return row;
    });
    return { rows, total: this.lanes.length };
  }

  /** Looks at the row after `from` first, and at `from` itself last. */
  async search(text: string, from: number, backwards: boolean, signal?: AbortSignal): Promise<number | undefined> {
    await this.catchUp(signal);
    const matcher = new Matcher(text);
    const total = this.lanes.length;
    let left = matcher.isEmpty ? 0 : total;
    let index = backwards && from < 0 ? 0 : Math.min(from, total);
    let page = { start: -1, entries: [] as Entry[] };
    let found: number | undefined;
    await inSlices(() => {
      if (left-- === 0) return false;
      index = (index + (backwards ? total - 1 : 1)) % total;
      const start = index - (index % SEARCH_PAGE);
      if (start !== page.start) page = { start, entries: this.entries(start, SEARCH_PAGE) };
      const entry = page.entries[index - start];
      if (entry && matcher.matches(entry, this.closingOf(entry))) found = index;
      return found === undefined;
    }, signal);
    return found;
  }

  private entries(start: number, count: number): Entry[] {
    return this.lanes.slice(start, count).flatMap((number) => this.store.entry(number) ?? []);
  }

  private closingOf(entry: Entry): Entry | undefined {
    return this.spec.kind !== 'list' && CLOSING_EVENT[entry.event] ? this.store.entry(entry.partner) : undefined;
  }

  /** It goes as far as the trace went when it was called, so a fast program cannot keep it from answering. */
  private catchUp(signal?: AbortSignal): Promise<void> {
    const { store } = this;
    const { end } = store;
    return inSlices(() => {
      if (this.generation !== store.generation) this.startOver();
      if (this.next >= Math.min(end, store.end)) return false;
      this.select?.(this.next++);
      return true;
    }, signal);
  }

  private startOver(): void {
    this.generation = this.store.generation;
    this.next = this.store.first;
    this.lanes = new Lanes(this.next);
    this.select = selectorFor(this.spec, this.store, this.lanes);
  }
}
