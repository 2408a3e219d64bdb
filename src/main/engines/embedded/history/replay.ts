import { Action, Watch } from '../vm/host-abi';
import type { Driver } from '../worker/driver';
import type { RubyProcess } from '../worker/ruby-process';
import { NO_LINES, type WatchedLines, watchLines } from '../worker/step-watch';
import type { Checkpoint, Progress } from './checkpoints';
import { ABANDON, Departure } from './errors';
import type { Recorder } from './recorder';
import type { TravelState } from './travel-state';

/** Looks on during a replay. It ends the replay early by throwing ABANDON. */
export interface Observer {
  lines?: WatchedLines;
  /** A position at which it must see the line. It may change this from `line`. */
  wakeAt?: number;
  /** Sees at least the lines that it asked for. It may return a further `Action`. */
  line?(context: number, frame: number): number | void;
  /** Sees the VM's checks for interrupts, while `Watch.checks` is set. */
  checked?(): void;
  escaped?(oldEp: number, newEp: number): void;
  /** Sees the VM as the checkpoint has it. */
  restored?(): void;
  /** The agent should be given an errand as soon as the checkpoint is restored. */
  errandFirst?: boolean;
}

const LINES_BETWEEN_POLLS = 65536;

/** Drives the VM from one checkpoint to the next as it ran the first time, touching nothing outside it. */
export class Replay implements Driver {
  /** The agent has done things in this VM that it did not do in the run, so addresses may differ. */
  disturbed = false;
  /** The agent is sent on an errand when the VM next goes on from rest. */
  errandDue = false;
  readonly sealed = true;
  private readonly cursor: { offset: number };
  private decisions: number;
  private readonly end?: Checkpoint;

  /** `poll` may throw, to give up. */
  constructor(
    private readonly ruby: RubyProcess,
    private readonly recorder: Recorder,
    private readonly travel: TravelState,
    readonly start: Checkpoint,
    private readonly observer: Observer,
    private readonly poll: () => void,
  ) {
    this.cursor = { offset: start.journalOffset };
    this.decisions = start.decisions;
    this.end = recorder.checkpoints.after(start);
  }

  get progress(): Progress {
    const { position } = this.ruby.memory;
    return { position, journalOffset: this.cursor.offset, decisions: this.decisions, work: this.start.work };
  }

  get silent(): boolean {
    return this.travel.asideDepth > 0;
  }

  /** Puts the VM at the start. Running it is up to the caller. */
  prepare(): void {
    const { memory } = this.ruby;
    this.recorder.checkpoints.restore(this.start);
    this.ruby.driver = this;
    this.travel.asideDepth = 0;
    this.errandDue = this.observer.errandFirst ?? false;
    watchLines(memory, this.observer.lines ?? NO_LINES);
    memory.setWord(Watch.escapes, Number(this.observer.escaped !== undefined));
    memory.setWord(Watch.checks, 0);
    memory.setFloat(Watch.position, 0);
    this.observer.restored?.();
  }

  answer(call: string, args: (number | bigint)[], perform: () => number): number {
    if (this.travel.asideDepth > 0) return perform();
    const result = this.recorder.journal.replay(this.cursor, call, args, this.disturbed);
    this.leaveAtEnd();
    return result;
  }

  line(context: number, frame: number): number {
    if (this.travel.asideDepth > 0) return Action.none;
    const { memory } = this.ruby;
    const extra = this.observer.line?.(context, frame) ?? Action.none;
    if (this.ruby.driver !== this || memory.position < memory.float(Watch.position)) return extra;

    if ((extra & Action.errand) === 0) this.leaveAtEnd();
    this.poll();
    const action = this.takeDecision();
    const ahead = [this.recorder.decisions[this.decisions]?.position, this.end?.position, this.observer.wakeAt];
    const wakes = ahead.filter((position): position is number => position !== undefined && position > memory.position);
    memory.setFloat(Watch.position, Math.min(memory.position + LINES_BETWEEN_POLLS, ...wakes));
    return action | extra;
  }

  interrupted(orderly: boolean): number {
    if (orderly && this.travel.asideDepth === 0) return this.answer('interrupted', [], () => Action.none);
    this.observer.checked?.();
    this.poll();
    return Action.none;
  }

  suspended(): void {}

  woken(): number {
    const { errandDue } = this;
    this.errandDue = false;
    return errandDue ? Action.errand : Action.none;
  }

  resumed(): void {
    this.leaveAtEnd();
  }

  escaped(oldEp: number, newEp: number): void {
    this.observer.escaped?.(oldEp, newEp);
  }

  /** Nothing that can be counted lies between here and the next checkpoint. */
  get atEnd(): boolean {
    const { end } = this;
    return end !== undefined && this.ruby.memory.position >= end.position && this.cursor.offset >= end.journalOffset;
  }

  private leaveAtEnd(): void {
    if (this.atEnd) throw ABANDON;
  }

  private takeDecision(): number {
    const { position } = this.ruby.memory;
    if (position > (this.end?.position ?? Infinity)) throw new Departure(position);
    const decision = this.recorder.decisions[this.decisions];
    if (decision?.position !== position) return Action.none;
    if (decision.journalOffset !== this.cursor.offset) throw new Departure(position);
    this.decisions++;
    return decision.action;
  }
}
