import { CLOSING_EVENT, closesFrame, type TraceView } from '../../../shared/requests/trace';
import type { Entry } from './entry';
import type { Lanes } from './lanes';
import { Matcher } from './matcher';
import { strandOf } from './nesting';
import type { TraceStore } from './store';

/** Is given each row's number once, in order, and adds those of its view to the lanes. */
export type Selector = (number: number) => void;

export function selectorFor(view: TraceView, store: TraceStore, lanes: Lanes): Selector {
  const matcher = new Matcher(view.filter ?? '');
  if (view.kind === 'tree') return treeSelector(view, matcher, store, lanes);
  if (view.kind === 'block') return blockSelector(view, matcher, store, lanes);
  return (number) => {
    if (matcher.isEmpty || matcher.matches(store.entry(number) as Entry)) lanes.push(0, number);
  };
}

export function expandedIn({ collapsed = false, toggled }: TraceView): (number: number) => boolean {
  const exceptions = new Set(toggled);
  return (number) => exceptions.has(number) === collapsed;
}

/** With a filter, an invocation that has yet to end is judged again when it does. */
function blockSelector(view: TraceView, matcher: Matcher, store: TraceStore, lanes: Lanes): Selector {
  const undecided = new Set<number | undefined>();
  return (number) => {
    const { event, site, partner } = store.entry(number, false) as Entry;
    if (site.block?.id !== view.block) return;
    const opening = event === 'b_call' ? number : undecided.delete(partner) && partner;
    if (opening === false || opening === undefined) return;
    const entry = store.entry(opening) as Entry;
    if (matcher.isEmpty || matcher.matches(entry, store.entry(entry.partner))) lanes.push(0, opening);
    else if (entry.partner === undefined) undecided.add(opening);
  };
}

interface OpenFrame {
  number: number;
  depth: number;
  listed: boolean;
  /** It, or a frame around it, is collapsed. */
  hidesRows: boolean;
  isHidden: boolean;
}

/** A row that matches the filter brings the calls around it. */
function treeSelector(view: TraceView, matcher: Matcher, store: TraceStore, lanes: Lanes): Selector {
  const isExpanded = expandedIn(view);
  const stacks = new Map<number, OpenFrame[]>();

  function listFrames(stack: OpenFrame[], thread: number): void {
    for (let index = stack.findLastIndex(({ listed }) => listed) + 1; index < stack.length; index++) {
      const frame = stack[index] as OpenFrame;
      frame.listed = true;
      if (!frame.isHidden) lanes.push(thread, frame.number);
    }
  }

  function close(entry: Entry, stack: OpenFrame[]): boolean {
    const index = stack.findLastIndex(({ number }) => number === entry.partner);
    if (index < 0) return false;
    stack.length = index + 1;
    const matchesNow = !stack[index]?.listed && matcher.matches(store.entry(entry.partner) as Entry, entry);
    if (matchesNow) listFrames(stack, entry.thread);
    stack.pop();
    return true;
  }

  return (number) => {
    const entry = store.entry(number, !matcher.isEmpty) as Entry;
    const strand = strandOf(entry);
    const stack = stacks.get(strand) ?? [];
    if (!closesFrame(entry.event) || !close(entry, stack)) {
      while ((stack[stack.length - 1]?.depth ?? -1) >= entry.depth) stack.pop();
      const isHidden = stack[stack.length - 1]?.hidesRows ?? false;
      stack.push({ number, depth: entry.depth, listed: false, isHidden, hidesRows: isHidden || !isExpanded(number) });
      const opens = CLOSING_EVENT[entry.event] !== undefined;
      const matches = matcher.isEmpty || matcher.matches(entry, opens ? store.entry(entry.partner) : undefined);
      if (matches) listFrames(stack, entry.thread);
      if (!opens) stack.pop();
    }
    if (stack.length > 0) stacks.set(strand, stack);
    else stacks.delete(strand);
  };
}
