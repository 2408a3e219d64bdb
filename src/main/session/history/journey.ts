import type { Engine } from '../../engines/engine';
import type { History, StopScope, VariableId } from '../../engines/history';
import { Commands } from '../../protocol';
import type { StopCause } from '../../protocol/stops';
import type { DataBreakpoints } from '../breakpoints/data-breakpoints';
import type { ExceptionBreakpoints } from '../breakpoints/exception-breakpoints';
import type { LineBreakpoints } from '../breakpoints/line-breakpoints';
import type { MethodBreakpoints } from '../breakpoints/method-breakpoints';
import type { StopCalls } from '../breakpoints/stop-calls';
import type { Motion } from '../navigator';
import type { StepScope } from '../stepping/step-scope';
import type { Frame, Stop } from '../stop';
import type { PastLogs } from './past-logs';

export type Cause = Omit<StopCause, 'thread'>;

/**
 * Where a search ends: at a position, or beyond the present, from where the live program makes this motion.
 * `landed` says that the search has already brought a copy there.
 */
export type Destination = { position: number; cause: Cause; landed?: boolean } | { onward: Motion['kind'] };

/** The features that say where a search may stop. */
export interface StopSettings {
  stepScope: StepScope;
  stopCalls: StopCalls;
  lineBreakpoints: LineBreakpoints;
  methodBreakpoints: MethodBreakpoints;
  exceptionBreakpoints: ExceptionBreakpoints;
  dataBreakpoints: DataBreakpoints;
}

/** What a search starts from. */
export interface Journey {
  engine: Engine;
  settings: StopSettings;
  pastLogs: PastLogs;
  history: History;
  scope: StopScope;
  /** The position that is being left. It is `end` for the present. */
  from: number;
  start: number;
  end: number;
  lastPosition: number;
  /** Why the live program stopped, by position. */
  causes: ReadonlyMap<number, Cause>;
  /** Where the program stopped itself, as with `debugger`, before the present. */
  ownStops: number[];
  /** Absent after the program has ended. */
  stop?: Stop;
  /** The variable of a data breakpoint, if it can be followed. */
  variableOf(dataId: string): Promise<VariableId | undefined>;
  /** Aborted when the user pauses. */
  signal: AbortSignal;
}

export type Search = (journey: Journey) => Promise<Destination>;

/** The position of the line that a frame is on. It is not `own` if the frame has none, and a caller's stands in. */
export function positionOf({ stop, reference }: Frame): Promise<{ position?: number; own: boolean }> {
  return stop.agent.request(Commands.positionOf, { frame: reference });
}
