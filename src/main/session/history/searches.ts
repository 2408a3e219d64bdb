import { UserError } from '../../../shared/user-error';
import type { Reach } from '../../engines/history';
import type { Motion } from '../navigator';
import type { Frame } from '../stop';
import { continueBackward, continueForward } from './breakpoint-search';
import type { Search } from './journey';
import { type BackwardStep, goTo, stepBackward, stepForward } from './step-search';
import { NEEDS_LINES, nextBreak, nextStop, previousBreak, previousStop, stopAt } from './stop-search';

/** Where each motion leads in a history. */
export interface Searches {
  backward(step: BackwardStep, frame?: Frame): Search;
  forward(motion: Motion): Search;
  reverseContinue: Search;
  goTo(position: number): Search;
}

export const SEARCHES: Record<Reach, Searches> = {
  lines: {
    backward: stepBackward,
    forward: (motion) => (motion.kind === 'continue' ? continueForward : (journey) => stepForward(journey, motion)),
    reverseContinue: continueBackward,
    goTo,
  },
  stops: {
    backward(step) {
      if (step !== 'previousLine') throw new UserError(NEEDS_LINES);
      return previousStop;
    },
    forward: ({ kind }) => (kind === 'continue' ? nextBreak : nextStop),
    reverseContinue: previousBreak,
    goTo: stopAt,
  },
};
