import { Action, Watch } from '../vm/host-abi';
import { type Driver, plainDriver } from '../worker/driver';
import type { RubyProcess } from '../worker/ruby-process';
import type { StepWatch } from '../worker/step-watch';
import type { Checkpoint, Progress } from './checkpoints';
import { ABANDON, Departure, HistoryError } from './errors';
import { stackHome } from './local-variable';
import type { Past } from './past';
import type { Recorder } from './recorder';

/**
 * Moves the VM in time. It is the live program, a throwaway copy of the past, or at rest: saved, so that its memory is
 * free for replays. The methods that take it up again return its exit code, unless it comes to rest first.
 */
export class Traveller {
  /** Where the copy left the recording. Absent while the agent speaks for the live program. */
  private copyOf?: Progress;
  private resting?: Checkpoint;
  private presentEnd?: { end: number; lastLine: number };
  private readonly copyDriver: Driver;

  constructor(
    private readonly ruby: RubyProcess,
    private readonly recorder: Recorder,
    private readonly past: Past,
    onRest: (stack: Buffer) => void,
  ) {
    this.copyDriver = {
      ...plainDriver(ruby),
      suspended: onRest,
      escaped(oldEp, newEp) {
        const home = stackHome(ruby.machine, oldEp, newEp);
        if (home) ruby.unrealEscapes.set(newEp, home);
      },
    };
  }

  get canResume(): boolean {
    return this.resting !== undefined;
  }

  get extent(): { start: number; end: number; lastLine: number } {
    const { position } = this.ruby.memory;
    const present = this.presentEnd ?? { end: this.ruby.atLine ? position : position + 1, lastLine: position };
    return { ...present, start: this.recorder.start };
  }

  /** Saves the VM and leaves it, if a query is waiting. Returns false if it cannot be saved. */
  rest(stack: Buffer): boolean {
    const { ruby, recorder } = this;
    if (!ruby.queryWaiting) return true;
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
    const lastLine = this.ruby.memory.position;
    this.presentEnd = { end: lastLine + 1, lastLine };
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

  /** Replays to a line, and there turns the VM into a copy whose agent waits for mail. */
  land(line: number, landed: () => void): number {
    const { ruby, past } = this;
    const replay = past.begin(past.checkpointBefore(line), {
      wakeAt: line,
      line: () => {
        if (ruby.memory.position < line) return Action.none;
        this.dropCopy();
        this.copyOf = replay.progress;
        this.resting = undefined;
        ruby.errands = { take: () => '{"errand":"hold"}', found: () => {} };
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
    this.ruby.carriedStep = step;
  }

  /** The copy's state cannot be replayed, as it was not recorded. So it is pinned. */
  branch(): void {
    const { recorder, copyOf, resting } = this;
    if (!copyOf || !resting) throw new HistoryError('This is the present already.');
    recorder.truncate(copyOf);
    recorder.checkpoints.add((this.resting = { ...resting, pinned: true }));
    this.ruby.system.descriptors.keepTransients();
    this.ruby.variables.dropAfter(copyOf.position);
    this.ruby.unrealEscapes.clear();
    this.presentEnd = { end: copyOf.position, lastLine: copyOf.position };
    this.copyOf = undefined;
  }

  private dropCopy(): void {
    if (this.copyOf && this.resting) this.recorder.checkpoints.discard(this.resting);
    this.copyOf = undefined;
    this.ruby.unrealEscapes.clear();
    this.ruby.system.descriptors.closeTransients();
  }

  private halt(): void {
    this.ruby.mailbox.setInterruptible(false);
    this.ruby.inPast = true;
  }

  private becomeLive(): void {
    this.presentEnd = undefined;
    this.ruby.inPast = false;
    // The copy may have taken an alarm that was meant for the live program.
    this.ruby.requests.alarm = true;
    this.drive(this.recorder);
  }

  private drive(driver: Driver): void {
    const { ruby } = this;
    ruby.driver = driver;
    ruby.errandDue = this.past.intact = false;
    ruby.asideDepth = 0;
    ruby.gate.step = undefined;
    ruby.memory.setFloat(Watch.position, (ruby.gate.nextLook = 0));
    ruby.memory.setWord(Watch.escapes, Number(driver === this.copyDriver));
    ruby.memory.setWord(Watch.checks, 0);
    ruby.mailbox.setInterruptible(true);
  }
}
