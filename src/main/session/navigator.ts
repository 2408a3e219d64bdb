import type { VariableAddress } from './breakpoints/data-breakpoints';
import type { Frame, Stop } from './stop';

export type Motion =
  | { kind: 'continue' }
  | { kind: 'over' | 'into' | 'out'; frame: Frame }
  | {
    kind: 'nextBlockCall';
    frame: Frame;
    /** The first and last line of the frame's current statement. */
    lines: [number, number];
    /** The locals that the statement passes as blocks, with `&`. */
    passed: string[];
    /** For a Proc that the frame at `index` called through a variable: the last line to mention that variable. */
    lastCall?: { index: number; line: number };
  }
  /** Into a call of `name` that the frame makes on this line, after `earlier` others of that name. */
  | { kind: 'intoCall'; frame: Frame; name: string; earlier: number };

/** Every resume passes through the run's navigator. It must not wait: the next stop arrives as an event. */
export interface Navigator {
  /** The stop has already ended for clients. */
  move(from: Stop, motion: Motion): void;
  /** True if it was busy with something of its own, which it gives up. */
  pause?(): boolean;
  /** Learns of a variable that a data breakpoint may be set on, while its stop lasts. */
  watch?(dataId: string, name: string, address: VariableAddress): Promise<void>;
}

/** Lets the live program run. */
export const liveNavigator: Navigator = {
  move(from, motion) {
    if (motion.kind === 'continue') from.agent.post('continue');
    else from.agent.post('step', { ...motion, frame: motion.frame.reference });
  },
};
