import { TRACE_MEMORY_MB, type TraceRow, type TraceSummary, type TraceView } from '../../../shared/requests/trace';
import { BatchReader, type BatchSource } from './batch';
import { rowOf, type Entry } from './entry';
import { Nesting } from './nesting';
import { TraceStore } from './store';
import { View } from './view';

const CACHED_VIEWS = 2;
/** For what the store cannot count: open frames, and dropped chunks that have yet to be collected. */
const MARGIN_MB = 48;

/** The trace of one run, from all of its processes. */
export class RecordedTrace {
  readonly store: TraceStore;
  private readonly processes = new WeakMap<object, { reader: BatchReader; nesting: Nesting }>();
  private readonly views = new Map<string, View>();
  private readonly threads = new Set<number>();
  private latestNesting?: Nesting;
  private streamed = 0;
  /** Rows from before this position are already here, though a rewound agent may still hold them. */
  private resumesAt = 0;

  constructor(hasPositions: boolean, limit = (TRACE_MEMORY_MB - MARGIN_MB) * 2 ** 20) {
    this.store = new TraceStore(limit, hasPositions);
  }

  get summary(): TraceSummary {
    const { first, end, dropped, bytes } = this.store;
    return { kept: end - first, dropped, bytes, threads: this.threads.size };
  }

  keep(source: BatchSource, batch: Buffer): void {
    this.read(source, batch, (entry, nesting) => {
      if (entry.stamp < this.resumesAt) return;
      entry.number = this.store.end;
      const parent = place(entry, nesting);
      this.store.append(entry, parent);
      this.threads.add(entry.thread);
    });
    this.store.keepWithinLimit();
  }

  /** The rows of a batch that is not to be kept. */
  pass(source: BatchSource, batch: Buffer): TraceRow[] {
    const rows: TraceRow[] = [];
    this.read(source, batch, (entry, nesting) => {
      entry.number = this.streamed++;
      place(entry, nesting);
      rows.push(Object.assign(rowOf(entry), { time: entry.stamp }));
    });
    return rows;
  }

  view(spec: TraceView): View {
    const key = JSON.stringify([spec.kind, spec.block, spec.filter ?? '', spec.collapsed ?? false, spec.toggled ?? []]);
    const view = this.views.get(key) ?? new View(spec, this.store);
    this.views.delete(key);
    this.views.set(key, view);
    for (const oldest of this.views.keys()) if (this.views.size > CACHED_VIEWS) this.views.delete(oldest);
    return view;
  }

  clear(): void {
    this.store.clear();
    this.views.clear();
    this.threads.clear();
    for (const block of this.store.sites.blocks) block.count = 0;
  }

  /** Removes what happened after the line event at this position began. */
  rewind(position: number): void {
    const { store } = this;
    for (let last = store.entry(store.end - 1); last && last.stamp >= position; last = store.entry(store.end - 1)) {
      if (last.event === 'b_call' && last.site.block) last.site.block.count--;
      this.latestNesting?.undo(last, store.entry(last.partner));
      store.removeLast();
    }
    this.resumesAt = position;
  }

  private read(source: BatchSource, batch: Buffer, take: (entry: Entry, nesting: Nesting) => void): void {
    const process = this.processes.get(source)
      ?? { reader: new BatchReader(this.store.sites, source), nesting: new Nesting() };
    this.processes.set(source, process);
    const nesting = (this.latestNesting = process.nesting);
    process.reader.read(batch, {
      started: () => nesting.forget(),
      overflowed: (strand) => nesting.leaveRecursion(strand),
      entry: (entry) => take(entry, nesting),
    });
  }
}

function place(entry: Entry, nesting: Nesting): Entry | undefined {
  if (entry.event === 'b_call' && entry.site.block) entry.invocation = ++entry.site.block.count;
  return nesting.place(entry);
}
