import type { Hit } from '../../history';
import type { StepPlan, StepWatch } from '../worker/step-watch';

/** What the agent is to do in a replay, and where it reports to. */
export interface Errands {
  take(): string;
  found(hit: Hit): void;
}

/** What the history and the agent's native methods tell each other. */
export class TravelState {
  /** The live program is at rest or has ended. */
  inPast = false;
  queryWaiting = false;
  /** Above 0 while the agent does something in a replay that the run did not do. */
  asideDepth = 0;
  errands?: Errands;
  lastPlan: StepPlan = { anywhere: false, entering: [] };
  /** A step that began in the past, which takes the place of the live agent's next. */
  carriedStep?: StepWatch;
}
