import { Action } from '../vm/host-abi';
import type { Memory } from '../vm/memory';
import type { Requests } from './requests';
import { NO_LINES, type StepWatch, watchLines } from './step-watch';

/** The gate looks at the mailbox about this often, by fitting the number of lines between looks to their speed. */
const LOOK_EVERY_MS = 1;
const MOST_LINES_BETWEEN_LOOKS = 2048;

/** Decides what the live VM does at a watched line or an interrupt. */
export class Gate {
  /** The position of the line that ends the step. An interrupt may come before the agent asks, and must not hide it. */
  arrivedAt?: number;
  /** The position of the next line that it must see. */
  nextLook = 0;
  private armedStep?: StepWatch;
  private linesBetweenLooks = 1;
  private lastLookAt = 0;

  constructor(private readonly memory: Memory, private readonly requests: Requests) {
    this.step = undefined;
  }

  get step(): StepWatch | undefined {
    return this.armedStep;
  }

  set step(step: StepWatch | undefined) {
    this.armedStep = step;
    this.arrivedAt = undefined;
    watchLines(this.memory, step?.lines ?? NO_LINES);
  }

  line(context: number, frame: number): number {
    const arrived = this.armedStep?.endsAt(context, frame) ?? false;
    if (arrived) this.arrivedAt = this.memory.position;
    const action = this.memory.position >= this.nextLook ? this.look() : Action.none;
    if (!arrived && action === Action.none) return action;
    this.nextLook = 0;
    return arrived ? action | Action.attend : action;
  }

  interrupted(): number {
    return this.requests.needAgent() ? Action.attend : this.takeSignal();
  }

  private look(): number {
    const now = performance.now();
    const early = now - this.lastLookAt < LOOK_EVERY_MS;
    this.lastLookAt = now;
    this.linesBetweenLooks = early ? Math.min(this.linesBetweenLooks * 2, MOST_LINES_BETWEEN_LOOKS) : 1;
    this.nextLook = this.memory.position + this.linesBetweenLooks;
    return this.requests.needAgent(true) ? Action.attend : this.takeSignal();
  }

  private takeSignal(): number {
    if (!this.requests.needSignal()) return Action.none;
    this.requests.signal = false;
    return Action.signal;
  }
}
