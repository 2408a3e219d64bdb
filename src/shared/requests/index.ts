import type { AttachRequests } from './attach';
import type { BreakpointEvents, BreakpointRequests } from './breakpoints';
import type { DefinitionRequests } from './definitions';
import type { HistoryEvents, HistoryRequests } from './history';
import type { RunEvents, RunRequests } from './run';
import type { StandardEvents, StandardRequests } from './standard';
import type { TraceEvents, TraceRequests } from './trace';
import type { ValueRequests } from './values';

/** Every DAP request that the adapter answers. Both the adapter and its clients derive their types from this. */
export type Requests =
  StandardRequests & RunRequests & AttachRequests & BreakpointRequests & ValueRequests & TraceRequests &
  DefinitionRequests & HistoryRequests;
export type Events = StandardEvents & RunEvents & BreakpointEvents & TraceEvents & HistoryEvents;

export type Command = keyof Requests;
export type ArgumentsOf<C extends Command> = Requests[C]['args'];
export type ResultOf<C extends Command> = Requests[C]['result'];
