// The agent's protocol. A test holds this table and the agent's Ruby to each other.
import * as z from 'zod';
import type { ConstantReference, LiveDefinition, MethodReference } from '../../shared/definitions';
import type { BoundLine, DataSpec, ExceptionFilters, LineSpec, MethodSpec } from './breakpoints';
import { command, event, named } from './define';
import type { Moment, PlannedStep, Reach, RecordedFile, RecordRequest, Whereabouts } from './history';
import type { AgentStack, FrameReference, Step, StopCause } from './stops';
import type { HookSpec, RecordingSpec } from './trace';
import type {
  AgentLocation, AgentPlace, AgentRelative, AgentRow, AgentValue, AssignTarget, ClosureGraph, Completion,
  CompletionQuery, DefinitionQuery, EvaluatedValue, EvaluationManner, InspectedPreviews, LookUp, RowSelection, Site,
  VariableName,
} from './values';

const VALUES = 'values/value_commands.rb';

/** Each is `command<arguments, result>(the file that answers it)`. */
export const Commands = named({
  /** Lets the program begin. */
  start: command<{ program?: string; stopOnEntry: boolean }>('core/agent.rb'),
  continue: command('core/stop.rb'),
  pause: command('core/stop.rb'),
  step: command<Step>('core/stepping.rb'),
  stepIntoLibraries: command<{ enabled: boolean }>('core/stepping.rb'),
  threads: command<void, { id: number; name: string }[]>('core/stop.rb'),
  /** Without `count`, all frames from `start` on. */
  stack: command<{ thread: number; start: number; count?: number }, AgentStack>('core/stack.rb'),
  idleThreads: command<void, number[]>('installed/idle_threads.rb'),
  /** The bytes that code was compiled from, in Base64. `id` is the `text` of a stack's file or of a site. */
  loadedText: command<{ id: string }, string>('core/loaded_texts.rb'),
  /** The result is the id of the file's latest text, if it is loaded. `loaded` tells of later ones. */
  followLoads: command<{ path: string }, string | undefined>('core/loaded_texts.rb'),

  /** The result is empty while the file is not loaded, and `bound` follows when it is. */
  setLineBreakpoints: command<{ path: string; breakpoints: LineSpec[]; disabled: LineSpec[] }, BoundLine[]>(
    'breakpoints/line_breakpoints.rb',
  ),
  /** Whether `debugger` and its kin do anything. */
  activateStopCalls: command<{ active: boolean }>('breakpoints/stop_call.rb'),
  setMethodBreakpoints: command<{ breakpoints: MethodSpec[] }>('breakpoints/method_breakpoints.rb'),
  setExceptionBreakpoints: command<{ filters: ExceptionFilters }>('exceptions/exception_breakpoints.rb'),
  /** The result is a `reader`, which outlasts the stop. */
  prepareDataBreakpoint: command<VariableName, number>('breakpoints/data_breakpoints.rb'),
  setDataBreakpoints: command<{ breakpoints: DataSpec[] }>('breakpoints/data_breakpoints.rb'),

  evaluate: command<EvaluationManner & { place: AgentPlace; source: string; digest: boolean }, EvaluatedValue>(VALUES),
  /** Passive reads. null for one that is refused. */
  read: command<{ place: AgentPlace; sources: string[] }, (EvaluatedValue | null)[]>(VALUES),
  wholeValue: command<{ handle: number }, string>(VALUES),
  assign: command<AssignTarget & { source: string; evaluateIn: AgentPlace }, AgentValue>(VALUES),
  /** Calls the value's own `inspect`. */
  inspect: command<{ handle: number }, string>('values/own_inspect.rb'),
  inspectedPreviews: command<{ handles: number[]; classes: string[]; limit: number }, InspectedPreviews>(
    'values/own_inspect.rb'),
  /** Of the value or, without `handle`, of the place and its self. */
  outline: command<{ place: AgentPlace; handle?: number }, [title: string, names: string[]][]>('values/outline.rb'),
  definitionOf: command<DefinitionQuery, { title: string; location?: AgentLocation }>('values/outline.rb'),
  site: command<{ place: AgentPlace }, Site>(VALUES),
  relatives: command<{ place: AgentPlace }, AgentRelative[]>(VALUES),
  /** The variables of a scope, or the named children of a value. */
  rows: command<RowSelection, AgentRow[]>(VALUES),
  itemCount: command<{ handle: number }, number>(VALUES),
  items: command<{ handle: number; start: number; count: number }, AgentRow[]>(VALUES),
  complete: command<CompletionQuery & { place: AgentPlace }, Completion[]>(VALUES),
  lookUp: command<{ place: AgentPlace; name: string }, LookUp>(VALUES),
  /** `place` has the receiver at hand. Null when only running code could tell. */
  definition: command<(ConstantReference | MethodReference) & { place?: AgentPlace }, LiveDefinition | null>('values/definitions.rb'),
  closureGraph: command<{ thread: number }, ClosureGraph>(VALUES),
  pin: command<{ id: number; handle: number }>('values/pins.rb'),
  unpin: command<{ id: number }>('values/pins.rb'),
  pins: command<void, (AgentValue & { id: number })[]>('values/pins.rb'),

  setTraceHooks: command<{ hooks: HookSpec[] }>('trace/trace_hooks.rb'),
  setTraceRecording: command<RecordingSpec>('trace/recording.rb'),
  /** Asks for a `trace` event with the rows that the agent still holds. */
  flushTrace: command('trace/recording.rb'),

  /** Whether a landing is in the code that a template engine has put around the user's. */
  isOnAddedLine: command<void, boolean | null>('core/template.rb'),
  /** Makes a landing stop, with this cause. */
  stopInPast: command<Omit<StopCause, 'thread'>>('history/past.rb'),
  /** The position of the line that a frame is on. It is not `own` if the frame has none, and a caller's stands in. */
  positionOf: command<{ frame: FrameReference }, { position?: number; own: boolean }>('history/past.rb'),
  /** The result names the variable in searches of the history. */
  locateVariable: command<VariableName, number | Whereabouts>('history/variable_locator.rb'),
  /** `obstacle` says why it records only the stops. */
  record: command<RecordRequest, { reach: Reach; obstacle?: string }>('installed/history/history.rb'),
  stopRecording: command('installed/history/history.rb'),
  /** The step that a landing was last given. */
  plannedStep: command<void, PlannedStep>('installed/history/landing.rb'),
  /** The frame that is on the line at this position. */
  frameOn: command<{ position: number }, FrameReference | undefined>('installed/history/positions.rb'),
});

export const boundLines = z.array(z.object({
  id: z.number(),
  line: z.number().optional(),
  unloaded: z.boolean().optional(),
}));

/** Each is `event(the file that sends it, its body)`. */
export const Events = named({
  stopped: event<StopCause>('core/stop.rb', z.looseObject({ reason: z.string(), thread: z.number() })),
  notice: event('core/notice.rb', z.object({ text: z.string() })),
  /** What an evaluation printed while the program had other streams in place, in Base64. */
  printed: event('console/console_output.rb', z.object({ stream: z.enum(['stdout', 'stderr']), bytes: z.string() })),
  /** Held threads ran during an evaluation. `moved` are those whose frames, as already given, no longer hold. */
  threadsRan: event('installed/release.rb', z.object({ moved: z.array(z.number()) })),

  /** A file with line breakpoints has loaded. */
  bound: event('breakpoints/line_breakpoints.rb', z.object({ breakpoints: boundLines })),
  loaded: event('core/loaded_texts.rb', z.object({ path: z.string(), text: z.string() })),
  unwatched: event('core/scripts.rb', z.object({ path: z.string(), error: z.string() })),
  methodBound: event('breakpoints/method_breakpoint.rb', z.object({
    id: z.number(),
    found: z.boolean(),
    path: z.string().optional(),
    line: z.number().optional(),
  })),
  /** A logpoint's message. */
  log: event('breakpoints/trigger.rb', z.object({ id: z.number(), parts: z.array(z.string()) })),
  /** A `debugger` did not stop, as its line had just done so at this position. */
  stopCallPassed: event('breakpoints/stop_call.rb', z.object({ position: z.number().optional() })),
  /** What a command of `debugger(do: ...)` printed. */
  stopCommandOutput: event('breakpoints/stop_commands.rb', z.object({ text: z.string(), path: z.string(), line: z.number() })),

  hookLog: event('trace/trace_hook.rb', z.object({ text: z.string() })),
  hookFailed: event('trace/trace_hook.rb', z.object({ id: z.string(), error: z.string() })),
  /** Packed rows, in Base64. */
  trace: event('trace/trace_buffer.rb', z.string()),

  /** These are heard by the installed engine, and never reach the session. */
  moment: event<Moment>('installed/history/history.rb', z.object({
    position: z.number(),
    stop: z.object({ atLine: z.boolean(), depth: z.number() }).optional(),
  })),
  recordedFile: event<RecordedFile>('installed/history/line_recorder.rb', z.object({
    id: z.number(),
    path: z.string(),
    library: z.boolean(),
    lastLine: z.number().optional(),
  })),
  recordingFailed: event('installed/history/line_recorder.rb', z.object({ reason: z.string() })),
  stopNotKept: event('installed/history/stop_recorder.rb', z.object({ position: z.number() })),
});
