import { UserError } from '../user-error';

/** Spelled as `set_trace_func` spells them. It does not report blocks, so those two keep TracePoint's names. */
export const TRACE_EVENTS = [
  'line', 'call', 'return', 'c-call', 'c-return', 'class', 'end', 'raise', 'b_call', 'b_return',
] as const;
export type TraceEvent = (typeof TRACE_EVENTS)[number];

/** Takes either spelling: `c-call` or `c_call`, `b_call` or `b-call`. */
export function checkedEvents(names: readonly string[]): TraceEvent[] {
  const events = names.map((name) => {
    const event = TRACE_EVENTS.find((known) => known.replace('-', '_') === name.replace('-', '_'));
    if (!event) throw new UserError(`There is no trace event "${name}". The events are ${TRACE_EVENTS.join(', ')}.`);
    return event;
  });
  return TRACE_EVENTS.filter((event) => events.includes(event));
}

/** For each event that opens a frame, the one that closes it. */
export const CLOSING_EVENT: Partial<Record<TraceEvent, TraceEvent>> = {
  call: 'return', 'c-call': 'c-return', class: 'end', b_call: 'b_return',
};

export function closesFrame(event: TraceEvent): boolean {
  return event === 'return' || event === 'b_return' || event === 'c-return' || event === 'end';
}

export const TRACE_MEMORY_MB = 256;

export interface TraceHook {
  /** Chosen by the client. */
  id: string;
  /** Ruby that gives a Proc: `proc { |event, file, line, id, binding, classname| ... }`. */
  source: string;
  /** All of them, if absent. */
  events?: string[];
  /** The end of a path, or a glob. Without it the hook sees the user's code only. */
  file?: string;
  /** `name`, `Class#name` or `Class.name`. A `*` stands for any name. */
  method?: string;
  enabled?: boolean;
}

export interface TraceHookStatus {
  id: string;
  /** Why the hook was switched off. */
  error?: string;
}

export interface TraceRecording {
  /** None stops the recording. An event that opens or closes a frame brings its partner. */
  events: string[];
  /** Also records gems and the standard library. */
  libraries?: boolean;
  /** Keeps nothing, and sends the rows, with their times, as `bindscope/traceStream` events. */
  stream?: boolean;
}

export interface VariableChange {
  name: string;
  /** Absent when the variable holds the same object, whose contents changed. */
  before?: string;
  after: string;
}

/** How a frame ended. Every value is a preview. */
export interface TraceOutcome {
  value?: string;
  /** In place of `value`, when an exception ended the frame. */
  exception?: string;
  /** The captured variables that changed during an invocation of a block. */
  changes?: VariableChange[];
}

/** In a tree or a block's table, a row that opens a frame also has that frame's outcome, once there is one. */
export interface TraceRow extends TraceOutcome {
  /** Counts the run's events from 0. */
  number: number;
  event: TraceEvent;
  /** `file`, `line`, `id` and `class` are what `set_trace_func` reports. */
  file: string;
  line: number;
  id: string | null;
  class: string | null;
  /** The file on this machine, if there is one. */
  path?: string;
  /** The file has since been changed and loaded again, so `line` is of a text that is gone. */
  outdated?: boolean;
  /** Such as "Order#total" or "block in Order#total". */
  name: string;
  depth: number;
  thread: number;
  fiber: number;
  arguments?: { name: string; value: string }[];
  /** For `b_call`: the block's id, and which of its recorded invocations this is, from 1. */
  block?: number;
  invocation?: number;
  /** In a tree, for a row with rows inside it. */
  expanded?: boolean;
  /** The line event to travel to, on an engine with a history. */
  position?: number;
  /** Microseconds on a monotonic clock. Only in a stream. */
  time?: number;
}

export interface TraceView {
  /** A tree has one row for a call and its return, and takes the threads one after another. */
  kind: 'tree' | 'list' | 'block';
  /** For the kind 'block'. */
  block?: number;
  /** Words that a row's event, name, place or values must all hold, in any case. `-word` must be absent. */
  filter?: string;
  /** For a tree: whether calls start closed, and the numbers of the rows that are the other way. */
  collapsed?: boolean;
  toggled?: number[];
}

export interface TracedBlock {
  id: number;
  name: string;
  file: string;
  path?: string;
  line: number;
  /** As for a row. */
  outdated?: boolean;
  /** Its place among the blocks that begin on the line, from 0. */
  ordinal: number;
  /** Includes invocations whose rows were dropped. */
  count: number;
}

export interface TraceSummary {
  kept: number;
  /** The oldest events, which made room for later ones. */
  dropped: number;
  bytes: number;
  threads: number;
}

export interface TraceRequests {
  /** Replaces all hooks. One that is sent again unchanged keeps its state. */
  'bindscope/setTraceHooks': { args: { hooks: TraceHook[] }; result: { hooks: TraceHookStatus[] } };
  'bindscope/setTraceRecording': { args: TraceRecording; result: void };
  /** A page of a view. The trace can be read until the next launch, also after the program has ended. */
  'bindscope/traceRows': {
    args: { view: TraceView; start: number; count: number };
    result: { rows: TraceRow[]; total: number };
  };
  /** The index in the view of the next row that matches `text`, as a filter would. It wraps around. */
  'bindscope/traceSearch': {
    args: { view: TraceView; text: string; from: number; backwards?: boolean };
    result: { index?: number };
  };
  /** The blocks that have run, in one file or in all. */
  'bindscope/traceBlocks': { args: { path?: string }; result: { blocks: TracedBlock[] } };
  'bindscope/clearTrace': { args: void; result: void };
}

export interface TraceEvents {
  'bindscope/traceChanged': TraceSummary;
  'bindscope/traceStream': { rows: TraceRow[] };
  /** A hook failed and was switched off. */
  'bindscope/traceHook': TraceHookStatus;
}
