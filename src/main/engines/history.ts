import type { Timeline } from '../../shared/requests/history';
import type { ExceptionFilters, LineSpec, MethodSpec } from '../protocol/breakpoints';
import type { Reach, Whereabouts } from '../protocol/history';
import type { Step } from '../protocol/stops';
import type { AgentLink } from './agent-link';

export type { Reach };

/** The files in which a search may stop: the user's, and also these. Paths are as Ruby names them. */
export interface StopScope {
  libraries: boolean;
  paths: string[];
}

/** A variable, as the agent's `locateVariable` named it. */
export type VariableId = number | Whereabouts;

export interface Change {
  /** The first position that could see the new value. */
  seenAt: number;
  /** The position of the line that made the change. For a parameter, that is the calling line. */
  writer: number;
  /** The variable came into being, rather than changed. */
  created: boolean;
}

export interface Hit {
  /** The breakpoint's. */
  id: number;
  /** The position of the hit, or the first one after it. */
  at: number;
  /** Where to stop for it. */
  position: number;
  /** What a logpoint printed. */
  log?: string;
  /** The exception, or why a condition failed. */
  text?: string;
}

/** A stretch of the run: the positions after `from`, up to and including `to`. */
export interface Stretch {
  from: number;
  to: number;
}

/** `end` is the present. It is one more than `lastPosition`, unless the program stands there. */
export interface Extent {
  start: number;
  end: number;
  lastPosition: number;
}

/** For the agent's Probe. Each of the `conditions` is evaluated at the end of the stretch. */
export interface ProbedBreakpoints {
  lines: (LineSpec & { path: string })[];
  methods: MethodSpec[];
  raises: ExceptionFilters;
  conditions: { id: number; condition: string }[];
}

/** A query for a line answers with the position at which it runs, or `undefined` if there is no such line. */
export interface HistoryQueries {
  extent(args: object): Extent;
  timeline(args: { buckets: number }): Timeline;
  previousLine(args: { position: number; scope: StopScope }): number | undefined;
  callingLine(args: { position: number; scope: StopScope }): number | undefined;
  previousBlockCall(args: { position: number; scope: StopScope }): number | undefined;
  /** The line itself if it is in scope, or else the line in scope that is running it, or else the nearest one. */
  lineInScope(args: { position: number; scope: StopScope }): number | undefined;
  firstLine(args: Stretch & { scope: StopScope }): number | undefined;
  lastLine(args: Stretch & { scope: StopScope }): number | undefined;
  /** Follows the step that the agent in the past has just been given. If it ends after the present, it is kept. */
  endOfStep(args: { position: number; scope: StopScope; step: Step }): number | undefined;
  /** Back in the present: the step that carries on the kept one, if any of its frames is left. */
  carriedStep(args: object): Step | undefined;
  /** The first line of a method that a line calls, after `earlier` other calls of that name. */
  entryOf(args: Stretch & { caller: number; name: string; earlier: number; scope: StopScope }): number | undefined;
  /** Needs no agent, so it also works after the program has ended. */
  globalVariable(args: { name: string }): VariableId | undefined;
  change(args: Stretch & { variable: VariableId; backward: boolean; scope: StopScope }): Change | undefined;
  /**
   * Searches as much of the stretch as one replay covers, at its end if `backward`. `breakpoints` goes to the agent.
   */
  hits(args: Stretch & { backward: boolean; firstOnly: boolean; breakpoints: ProbedBreakpoints }):
    Stretch & { hits: Hit[] };
  /** The agent that answers from now on is a copy as of then, thrown away at the next move. It is not stopped. */
  land(args: { position: number }): void;
  /** The live agent answers again. With `keepStep`, its next step carries on the one that `endOfStep` kept. */
  returnToPresent(args: { keepStep: boolean }): number;
  /** The copy becomes the live program. Like `returnToPresent`, it answers with the live program's position. */
  branch(args: object): number;
}

export type Query = keyof HistoryQueries;

/** The recorded past of one process. All queries but `extent` and `timeline` need the program stopped or ended. */
export interface History {
  /** With only the `stops`, a position is the number of a stop, and there is no query for a line and no search. */
  readonly reach: Reach;
  /** Why the past cannot be made the present, if it cannot. */
  readonly cannotBranch?: string;
  /** The position at which the output or the agent's message that is being delivered came about. */
  readonly position: number;
  readonly inPast: boolean;
  /** Why recording has ended, if it has. */
  readonly lost?: string;
  onLost?: (reason: string) => void;
  onNotice?: (text: string) => void;
  /** Rejects with a UserError. */
  ask<Name extends Query>(
    name: Name,
    args: Parameters<HistoryQueries[Name]>[0],
  ): Promise<ReturnType<HistoryQueries[Name]>>;
  /** Makes the query that is running fail. */
  abort(): void;
  /** A channel to the agent, for after the run has ended. */
  reopen(): AgentLink;
  /** Ends the run again, after a visit to its past. */
  leave(): void;
}

/** `obstacle` completes "because", if every line was wanted and only the stops can be had. */
export interface RecordingStart {
  history: History;
  obstacle?: string;
}

/** Switches the recording of one process. */
export interface Recorder {
  /** `started` is called before any later message of the agent's is delivered. Rejects with a UserError. */
  start(wanted: Reach, megabytes: number, started: (start: RecordingStart) => void): Promise<void>;
  stop(): Promise<void>;
}

/** A link with its process's past. It has no `recorder` if it is always recorded, or never. */
export interface RecordableLink extends AgentLink {
  readonly history?: History;
  readonly recorder?: Recorder;
}
