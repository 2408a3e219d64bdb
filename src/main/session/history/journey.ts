import type { History, StopScope, VariableId } from '../../engines/history';
import type { Motion } from '../navigator';
import type { Run } from '../run';
import type { Frame, Stop, StopCause } from '../stop';

export type Cause = Omit<StopCause, 'thread'>;

/** Where a search ends: at a line, or beyond the present, from where the live program makes this motion. */
export type Destination = { line: number; cause: Cause } | { onward: Motion['kind'] };

/** What a search starts from. */
export interface Journey {
  run: Run;
  history: History;
  scope: StopScope;
  /** The position that is being left. It is `end` for the present. */
  from: number;
  start: number;
  end: number;
  lastLine: number;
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
  return stop.agent.request('positionOf', { frame: reference });
}
