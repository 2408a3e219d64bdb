// A position is a moment of a run: position N is just before the program's Nth line event.
import type { StepArguments } from './run';

export interface TimelineMark {
  position: number;
  kind: 'stop' | 'output' | 'exception';
}

/** Positions that cannot be visited. `reason` completes "because". */
export interface Gap {
  first: number;
  last: number;
  reason: string;
}

export interface Timeline {
  /** The first position that can be reached, and the present. */
  start: number;
  end: number;
  /** The call depth from `start` to `end`, in equal parts: as many as were asked for, or one a position if fewer. */
  depths: number[];
  /** At most one of each kind in a part. */
  marks: TimelineMark[];
  gaps?: Gap[];
}

export interface PastLog {
  position: number;
  text: string;
}

/** Added to `stopped` and `output` events on an engine that records. */
export interface HistoryFields {
  position?: number;
  /** Only on `stopped`. */
  inPast?: boolean;
}

/**
 * A request that travels is answered at once, like `next`, and a `stopped` event follows, also when there was nowhere
 * to go. `pause` gives up a long search. Those that name no frame or variable also work after `terminated`.
 */
export interface HistoryRequests {
  stepBack: { args: StepArguments; result: void };
  reverseContinue: { args: { threadId: number }; result: void };
  /** To the line that called the frame. */
  'bindscope/stepBackOut': { args: StepArguments; result: void };
  'bindscope/previousBlockCall': { args: StepArguments; result: void };
  /** To the line of the user's that was running at this position. A `Timeline`'s `end` is the present. */
  'bindscope/goTo': { args: { position: number }; result: void };
  /** To the line that last changed a variable, before it runs. The arguments are those of `dataBreakpointInfo`. */
  'bindscope/whoChanged': { args: { name: string; variablesReference?: number; frameId?: number }; result: void };
  /** Makes this stop, with what was changed at it, the present, and drops what came after. It stays stopped. */
  'bindscope/continueFromHere': { args: { threadId: number }; result: void };
  /** At a stop on the installed engine: records from here on. `record` is as for `launch`, and true by default. */
  'bindscope/startRecording': { args: { threadId?: number; record?: true | 'stops' }; result: void };
  /** Ends the recording, and drops its history. */
  'bindscope/stopRecording': { args: object; result: void };
  /** Works at any time, also while the program runs. */
  'bindscope/timeline': { args: { buckets: number }; result: Timeline };
  /** What a logpoint would have printed from the start of the run up to the present. Needs a stop, and keeps it. */
  'bindscope/pastLogs': { args: { breakpointId: number }; result: { logs: PastLog[]; dropped: number } };
}

export interface HistoryEvents {
  /** Sent at each launch, and again whenever it changes. */
  'bindscope/history': {
    available: boolean;
    /** Says in a sentence why there is no history. */
    reason?: string;
    /** There was a history, and recording could not go on. */
    isLost?: boolean;
    /** With only the stops, a position is the number of a stop. */
    reach?: 'lines' | 'stops';
    /** Whether recording can be started and stopped. */
    switchable?: boolean;
    /** Why there is no "Continue from here". */
    cannotBranch?: string;
    /** That of the stop at which recording has begun. */
    position?: number;
  };
}
