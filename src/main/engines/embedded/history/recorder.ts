import { Action, Watch } from '../vm/host-abi';
import { takeInterrupt } from '../vm/interrupts';
import type { Driver } from '../worker/driver';
import type { RubyProcess } from '../worker/ruby-process';
import { type Checkpoint, Checkpoints, type Progress } from './checkpoints';
import { Journal, JOURNAL_BYTES } from './journal';
import { Overview } from './overview';
import { PAGE_STORE_BYTES } from './page-store';

/** What the gate made the VM do at a line. */
export interface Decision {
  position: number;
  action: number;
  journalOffset: number;
}

/** A step back replays up to this much work, unless saving the VM is so slow that it would take too great a share. */
const CHECKPOINT_EVERY_MS = 50;
/** Much of a run's beginning is V8 compiling, which a replay does not repeat. */
const FIRST_CHECKPOINT_MS = 150;
const WORK_PER_SAVING = 5;

const megabytes = (bytes: number): string => `${bytes >> 20} MB`;

/** Drives the live program, and keeps all that is needed to run any part of it again. */
export class Recorder implements Driver {
  ended = false;
  readonly journal: Journal;
  readonly decisions: Decision[] = [];
  readonly overview = new Overview();
  private savedCheckpoints?: Checkpoints;
  private due?: 'plain' | 'pinned';
  private nextCheckpointAt = Infinity;
  private lastCost = 0;
  /** Time that passed without being work that a replay repeats, beside sleep. */
  private idle: number;

  /** `giveUp` takes the VM off this driver. `rest` is told when the agent has put the VM at rest for a query. */
  constructor(
    private readonly ruby: RubyProcess,
    private readonly bootSnapshot: string,
    private readonly giveUp: (reason: string) => void,
    private readonly rest: (stack: Buffer) => void,
  ) {
    this.journal = new Journal(ruby.memory);
    this.idle = performance.now() - ruby.mailbox.slept;
  }

  /** A short run that never looks back never pays for them. */
  get checkpoints(): Checkpoints {
    return (this.savedCheckpoints ??= new Checkpoints(this.ruby.machine, this.bootSnapshot));
  }

  get start(): number {
    return (this.savedCheckpoints?.first.position ?? 0) + 1;
  }

  get progress(): Progress {
    const { memory: { position }, mailbox: { slept } } = this.ruby;
    const work = performance.now() - slept - this.idle;
    return { position, journalOffset: this.journal.length, decisions: this.decisions.length, work };
  }

  answer(call: string, args: (number | bigint)[], perform: () => number): number {
    const result = perform();
    if (!this.journal.append(call, args, result, this.ruby.reply)) {
      this.giveUp(`The program has read more than the ${megabytes(JOURNAL_BYTES)} of input that its history can hold.`);
    }
    return result;
  }

  line(context: number, frame: number): number {
    const { gate, memory } = this.ruby;
    const { position } = memory;
    const looks = position >= gate.nextLook;
    let action = gate.line(context, frame);
    while (position >= this.overview.nextSample) this.overview.sample(this.ruby.frames.depth(context, frame));
    if (position === 1) this.nextCheckpointAt = this.progress.work + FIRST_CHECKPOINT_MS;
    if (looks && this.progress.work >= this.nextCheckpointAt) {
      this.due = 'plain';
      action |= Action.suspend;
    }
    // Asyncify may leave dead locals changed, and the collector reads them. So a replay suspends where the run did.
    if (action !== Action.none) this.decisions.push({ position, action, journalOffset: this.journal.length });
    memory.setFloat(Watch.position, Math.min(gate.nextLook, this.overview.nextSample));
    return action;
  }

  interrupted(orderly: boolean): number {
    const { gate, reply } = this.ruby;
    reply.ranges.length = 0;
    if (orderly) return this.answer('interrupted', [], () => gate.interrupted());
    const action = gate.interrupted();
    if (action === Action.none) return action;
    this.due = 'pinned';
    return action | Action.suspend;
  }

  suspended(stack: Buffer): void {
    const { due } = this;
    this.due = undefined;
    if (due) this.save(stack, due === 'pinned');
    else this.rest(stack);
  }

  raised(): void {
    this.overview.mark('exception', this.ruby.frames.runningLine(this.ruby.machine.context));
  }

  printed(position: number): void {
    this.overview.mark('output', position);
  }

  save(stack: Buffer, pinned: boolean): Checkpoint | undefined {
    const { mailbox, memory } = this.ruby;
    const { progress } = this;
    const wasInterruptible = mailbox.setInterruptible(false);
    takeInterrupt(memory, 'sudden');
    const checkpoint = this.checkpoints.capture(progress, stack);
    mailbox.setInterruptible(wasInterruptible);
    if (!checkpoint) {
      this.giveUp(`The program's memory has outgrown the ${megabytes(PAGE_STORE_BYTES)} that its history can hold.`);
      return undefined;
    }
    const saved = { ...checkpoint, pinned };
    this.checkpoints.add(saved);
    const cost = this.progress.work - progress.work;
    // One slow saving, such as the first, says little about the next.
    this.resumeAt(progress, Math.max(CHECKPOINT_EVERY_MS, Math.min(cost, this.lastCost) * WORK_PER_SAVING));
    this.lastCost = cost;
    return saved;
  }

  /** Sets the clock of work back to that of a checkpoint from which the live program goes on. */
  resumeAt({ work }: Progress, untilNextCheckpoint = CHECKPOINT_EVERY_MS): void {
    this.idle += this.progress.work - work;
    this.nextCheckpointAt = work + untilNextCheckpoint;
  }

  /** Gives back the memory. Nothing can be replayed afterwards. */
  release(): void {
    this.savedCheckpoints = undefined;
    this.journal.release();
  }

  /** Forgets what came after this moment. */
  truncate({ position, journalOffset, decisions }: Progress): void {
    this.ended = false;
    this.journal.length = journalOffset;
    this.decisions.length = decisions;
    this.overview.dropAfter(position);
    for (const later of this.checkpoints.all.filter((one) => one.position >= position)) this.checkpoints.discard(later);
  }
}
