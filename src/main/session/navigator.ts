import { Commands } from '../protocol';
import type { Step } from '../protocol/stops';
import type { Frame, Stop } from './stop';

export type Motion = { kind: 'continue' } | Step<Frame>;

/** Every resume passes through the run's navigator. It must not wait: the next stop arrives as an event. */
export interface Navigator {
  /** The stop has already ended for clients. */
  move(from: Stop, motion: Motion): void;
  /** True if it was busy with something of its own, which it gives up. */
  pause?(): boolean;
}

/** Lets the live program run. */
export const liveNavigator: Navigator = {
  move(from, motion) {
    if (motion.kind === 'continue') from.agent.post(Commands.continue);
    else from.agent.post(Commands.step, { ...motion, frame: motion.frame.reference });
  },
};
