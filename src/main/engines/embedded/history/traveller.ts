import { Action, Watch } from '../vm/host-abi';
import { type Driver, plainDriver } from '../worker/driver';
import type { RubyProcess } from '../worker/ruby-process';
import type { StepWatch } from '../worker/step-watch';
import type { Checkpoint, Progress } from './checkpoints';
import { ABANDON, Departure, HistoryError } from './errors';
import { stackHome } from './local-variable';
import type { Past } from './past';
import type { Recorder } from './recorder';
import type { VariableTable } from './variable-table';

/**
 * Moves the VM in time. It is the live program, a throwaway copy of the past, or at rest: saved, so that its memory is
 * free for replays. The methods that take it up again return its exit code, unless it comes to rest first.
 */
export class Traveller {
  /** Where the copy left the recording. Absent while the agent speaks for the live program. */
  private copyOf?: Progress;
  private resting?: Checkpoint;
  private presentEnd?: { end: number; lastPosition: number };
  private readonly copyDriver: Driver;

  constructor(
    private readonly ruby: RubyProcess,
    private readonly recorder: Recorder,
    private readonly past: Past,
    private readonly variables: VariableTable,
    onRest: (stack: Buffer) => void,
  ) {
    this.copyDriver = {
      ...plainDriver(ruby),
      sealed: true,
      suspended: onRest,
      escaped(oldEp, newEp) {
        const home = stackHome(ruby.machine, oldEp, newEp);
        if (home) variables.unrealEscapes.set(newEp, home);
      },
    };
  }

  get canResume(): boolean {
    return this.resting !== undefined;
  }

  get extent(): { start: number; end: number; lastPosition: number } {
    const { position } = this.ruby.memory;
    const present = this.presentEnd ?? { end: this.ruby.atLine ? position : position + 1, lastPosition: position };
    return { ...present, start: this.recorder.start };
  }

  /** Saves the VM and leaves it, if a query is waiting. Returns false if it cannot be saved. */
  rest(stack: Buffer): boolean {
    const { recorder } = this;
    if (!this.past.travel.queryWaiting) return true;
    const { extent } = this;
    this.resting = this.copyOf ? recorder.checkpoints.capture(this.copyOf, stack) : recorder.save(stack, false);
    if (!this.resting) return false;
    this.presentEnd = extent;
    this.halt();
    this.past.intact = true;
    throw ABANDON;
  }

  /** The live program has ended. */
  finish(): void {
    const lastPosition = this.ruby.memory.position;
    this.presentEnd = { end: lastPosition + 1, lastPosition };
    this.recorder.ended = true;
    this.halt();
  }

  /** Goes on from where the VM came to rest. */
  resume(): number {
    const { ruby, recorder } = this;
    const checkpoint = this.resting as Checkpoint;
    this.resting = undefined;
    if (!this.past.intact) recorder.checkpoints.restore(checkpoint);
    if (this.copyOf) {
      recorder.checkpoints.discard(checkpoint);
      this.drive(this.copyDriver);
    } else {
      recorder.resumeAt(checkpoint);
      this.becomeLive();
    }
    return ruby.run(checkpoint.stack);
  }

  /** Replays to a position, and there turns the VM into a copy whose agent waits for mail. */
  land(position: number, landed: () => void): number {
    const { ruby, past } = this;
    const replay = past.begin(past.checkpointBefore(position), {
      wakeAt: position,
      line: () => {
        if (ruby.memory.position < position) return Action.none;
        this.dropCopy();
        this.copyOf = replay.progress;
        this.resting = undefined;
        this.past.travel.errands = { take: () => '{"errand":"hold"}', found: () => {} };
        this.drive(this.copyDriver);
        landed();
        return Action.errand;
      },
    });
    const isLanded = (): boolean => ruby.driver !== replay;
    try {
      const code = ruby.run(replay.start.stack);
      if (isLanded()) return code;
    } catch (error) {
      if (isLanded() || error !== ABANDON) throw error;
    }
    throw new Departure(ruby.memory.position);
  }

  /** The next mail goes to the live program, if it has not ended. */
  returnToPresent(step?: StepWatch): void {
    if (this.copyOf) this.past.intact = false;
    this.dropCopy();
    this.resting = this.recorder.ended ? undefined : this.recorder.checkpoints.last;
    this.past.travel.carriedStep = step;
  }

  /** The copy's state cannot be replayed, as it was not recorded. So it is pinned. */
  branch(): void {
    const { recorder, copyOf, resting } = this;
    if (!copyOf || !resting) throw new HistoryError('This is the present already.');
    recorder.truncate(copyOf);
    recorder.checkpoints.add((this.resting = { ...resting, pinned: true }));
    this.ruby.system.descriptors.keepTransients();
    this.variables.dropAfter(copyOf.position);
    this.variables.unrealEscapes.clear();
    this.presentEnd = { end: copyOf.position, lastPosition: copyOf.position };
    this.copyOf = undefined;
  }

  private dropCopy(): void {
    if (this.copyOf && this.resting) this.recorder.checkpoints.discard(this.resting);
    this.copyOf = undefined;
    this.variables.unrealEscapes.clear();
    this.ruby.system.descriptors.closeTransients();
  }

  private halt(): void {
    this.ruby.mailbox.setInterruptible(false);
    this.past.travel.inPast = true;
  }

  private becomeLive(): void {
    this.presentEnd = undefined;
    this.past.travel.inPast = false;
    // The copy may have taken an alarm that was meant for the live program.
    this.ruby.requests.alarm = true;
    this.drive(this.recorder);
  }

  private drive(driver: Driver): void {
    const { ruby } = this;
    ruby.driver = driver;
    this.past.intact = false;
    this.past.travel.asideDepth = 0;
    ruby.gate.step = undefined;
    ruby.memory.setFloat(Watch.position, (ruby.gate.nextLook = 0));
    ruby.memory.setWord(Watch.escapes, Number(driver === this.copyDriver));
    ruby.memory.setWord(Watch.checks, 0);
    ruby.mailbox.setInterruptible(true);
  }
}
