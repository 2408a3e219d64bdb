import { useCallback, useEffect, useRef, useState } from 'react';
import type { TraceRow, TraceView } from '../../../shared/requests/trace';
import { request } from '../../state/debug/connection';
import { inBackground } from '../../ui/notices';
import { useTrace } from './store';

const PAGE = 100;

export interface Rows {
  /** Absent until the first answer. */
  total?: number;
  at(index: number): TraceRow | undefined;
  /** Those on screen, and some on either side. */
  loaded: TraceRow[];
  /** The rows are still those of an earlier view. */
  isStale: boolean;
  showRange(start: number, end: number): void;
}

interface Wanted {
  view: TraceView;
  start: number;
  count: number;
}

/** The rows of a view around those on screen. It keeps one request under way, and then asks for the latest wish. */
export function useRows(view: TraceView): Rows {
  const summary = useTrace((state) => state.summary);
  const [start, setStart] = useState(0);
  const [count, setCount] = useState(PAGE * 2);
  const [loaded, setLoaded] = useState<Wanted & { rows: TraceRow[]; total: number }>();
  const loader = useRef<{ next?: Wanted; running?: { view: TraceView; controller: AbortController } }>({});

  useEffect(() => {
    const state = loader.current;
    async function load(): Promise<void> {
      for (let wanted = state.next; wanted; wanted = state.next) {
        state.next = undefined;
        state.running = { view: wanted.view, controller: new AbortController() };
        // It fails when it is cancelled, or when a new run has taken the trace away.
        const page = await request('bindscope/traceRows', wanted, state.running.controller.signal).catch(() => undefined);
        if (page) setLoaded({ ...wanted, ...page });
      }
      state.running = undefined;
    }
    state.next = { view, start, count };
    if (!state.running) inBackground(load());
    else if (state.running.view !== view) state.running.controller.abort();
  }, [view, start, count, summary]);

  const showRange = useCallback((from: number, to: number) => {
    const first = Math.max(0, Math.floor(from / PAGE - 0.5)) * PAGE;
    setStart(first);
    setCount(Math.ceil(to / PAGE + 0.5) * PAGE - first);
  }, []);

  const at = (index: number): TraceRow | undefined => loaded?.rows[index - loaded.start];
  return { total: loaded?.total, at, loaded: loaded?.rows ?? [], isStale: loaded?.view !== view, showRange };
}
