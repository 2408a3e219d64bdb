import type { Timeline } from '../../shared/requests/history';
import type { AgentLink } from './agent-link';

/** The files in which a search may stop: the user's, and also these. Paths are as Ruby names them. */
export interface StopScope {
  libraries: boolean;
  paths: string[];
}

/** A variable, by the number that the agent's `locateVariable` gave for it. */
export type VariableId = number;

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

/** A query for a line answers with the position at which it runs, or `undefined` if there is no such line. */
export interface HistoryQueries {
  /** `end` is the present. It is one more than `lastPosition`, unless the program stands there. */
  extent(args: object): { start: number; end: number; lastPosition: number };
  timeline(args: { buckets: number }): Timeline;
  previousLine(args: { position: number; scope: StopScope }): number | undefined;
  callingLine(args: { position: number; scope: StopScope }): number | undefined;
  previousBlockCall(args: { position: number; scope: StopScope }): number | undefined;
  /** The line itself if it is in scope, or else the line in scope that is running it, or else the nearest one. */
  lineInScope(args: { position: number; scope: StopScope }): number | undefined;
  firstLine(args: Stretch & { scope: StopScope }): number | undefined;
  lastLine(args: Stretch & { scope: StopScope }): number | undefined;
  /** Follows the step that the agent in the past has just been given. If it ends after the present, it is kept. */
  endOfStep(args: { position: number; scope: StopScope }): number | undefined;
  /** The first line of a method that a line calls, after `earlier` other calls of that name. */
  entryOf(args: Stretch & { caller: number; name: string; earlier: number; scope: StopScope }): number | undefined;
  /** Needs no agent, so it also works after the program has ended. */
  globalVariable(args: { name: string }): VariableId | undefined;
  change(args: Stretch & { variable: VariableId; backward: boolean; scope: StopScope }): Change | undefined;
  /**
   * Searches as much of the stretch as one replay covers, at its end if `backward`. `breakpoints` goes to the agent.
   */
  hits(args: Stretch & { backward: boolean; firstOnly: boolean; breakpoints: object }): Stretch & { hits: Hit[] };
  /** The agent that answers from now on is a copy as of then, thrown away at the next move. It is not stopped. */
  land(args: { position: number }): void;
  /** The live agent answers again. With `keepStep`, its next step carries on the one that `endOfStep` kept. */
  returnToPresent(args: { keepStep: boolean }): number;
  /** The copy becomes the live program. Like `returnToPresent`, it answers with the live program's position. */
  branch(args: object): number;
}

export type Query = keyof HistoryQueries;

/** A run's recorded past. All queries but `extent` and `timeline` need the program to be stopped or ended. */
export interface History {
  /** The position at which the output or the agent's message that is being delivered came about. */
  readonly position: number;
  readonly inPast: boolean;
  /** Why recording has ended, if it has. */
  readonly lost?: string;
  onLost?: (reason: string) => void;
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
