import type { Events } from '../../shared/requests';
import { UserError } from '../../shared/user-error';
import { DataBreakpoints } from './breakpoints/data-breakpoints';
import { ExceptionBreakpoints } from './breakpoints/exception-breakpoints';
import { LineBreakpoints } from './breakpoints/line-breakpoints';
import { MethodBreakpoints } from './breakpoints/method-breakpoints';
import type { Debuggee } from './debuggee';
import type { Feature } from './feature';
import { HistoryFeature } from './history/history-feature';
import type { Launch } from './launch';
import { Paths } from './paths';
import { Run } from './run';
import { StepScope } from './step-scope';
import type { Frame, Stop } from './stop';
import { Stores } from './stores';
import { TraceHooks } from './trace/hooks';
import { Tracing } from './trace/tracing';

export type Emit = <Name extends keyof Events>(name: Name, body: Events[Name]) => void;

const FEATURES: (new (session: Session) => Feature)[] = [
  StepScope,
  LineBreakpoints,
  MethodBreakpoints,
  ExceptionBreakpoints,
  DataBreakpoints,
  HistoryFeature,
  TraceHooks,
  Tracing,
];

/** One client's debugging of one program. Breakpoints and the like live here, so they outlast a restart. */
export class Session {
  readonly paths = new Paths();
  readonly stores = new Stores<Session>(this);
  readonly features = FEATURES.map((kind) => this.stores.get(kind));
  run?: Run;
  private lastId = 0;
  private hurried = 0;
  private stopWaiting?: () => void;
  private markConfigured?: () => void;
  private readonly configured = new Promise<void>((resolve) => (this.markConfigured = resolve));

  constructor(readonly emit: Emit) {}

  get debuggees(): Debuggee[] {
    return this.run?.debuggees ?? [];
  }

  get stops(): Stop[] {
    return this.debuggees.flatMap(({ stop }) => stop ?? []);
  }

  /** For frames, variables and breakpoints. No id is ever given twice. */
  nextId(): number {
    return ++this.lastId;
  }

  /** A line from the debugger itself, for the user. */
  notice(text: string): void {
    this.emit('output', { category: 'important', output: `${text}\n` });
  }

  /** Has every agent bring one feature up to date. A program that ends meanwhile is no failure. */
  async configureAgents(send: (debuggee: Debuggee) => Promise<unknown>): Promise<void> {
    const answered = Promise.allSettled(this.debuggees.map(send));
    if (this.hurried > 0) return;
    await new Promise<void>((resolve) => {
      this.stopWaiting = resolve;
      void answered.then(() => resolve());
    });
  }

  /** Lets set-up finish as soon as it has been sent. What the agents answer then reaches the client as events. */
  async withoutWaitingForAgents(setUp: Promise<void>): Promise<void> {
    this.hurried++;
    this.stopWaiting?.();
    await setUp.finally(() => this.hurried--);
  }

  configurationDone(): void {
    this.markConfigured?.();
  }

  /** Starts the program, in place of any that still runs. */
  async start(launch: Launch): Promise<void> {
    if (this.run) this.run.replaced = true;
    await this.leave();
    await launch.connect?.().catch((error: unknown) => {
      if (this.run) this.emit('terminated', undefined);
      throw error;
    });
    const run = (this.run = new Run(this, launch, this.configured));
    for (const feature of this.features) feature.launched?.(run);
    this.emit('bindscope/engine', run.engine.info);
  }

  async terminate(): Promise<void> {
    await this.run?.engine.terminate();
  }

  /** By default, ends a program that was launched and lets one that was attached to run on. */
  async leave(terminate = !this.run?.launch.attached): Promise<void> {
    const engine = this.run?.ended ? undefined : this.run?.engine;
    await (!terminate && engine?.detach ? engine.detach() : this.terminate());
  }

  currentRun(): Run {
    if (!this.run) throw new UserError('No program has been launched.');
    if (this.run.ended) throw new UserError('The program has ended.');
    return this.run;
  }

  /** The process that a client's thread id is of, and the agent's number for the thread. */
  thread(threadId: number): { debuggee: Debuggee; thread: number } {
    for (const debuggee of this.currentRun().debuggees) {
      const thread = debuggee.agentThread(threadId);
      if (thread !== undefined) return { debuggee, thread };
    }
    throw new UserError(`There is no thread ${threadId}.`);
  }

  /** The stop that holds a thread or, with no thread given, the first stopped process. */
  stop(threadId?: number): Stop {
    const stop = threadId === undefined ? this.stops[0] : this.thread(threadId).debuggee.stop;
    if (stop) return stop;
    this.currentRun();
    throw new UserError('The program is running. Pause it first.');
  }

  frame(frameId: number): Frame {
    for (const stop of this.stops) {
      const frame = stop.findFrame(frameId);
      if (frame) return frame;
    }
    throw new UserError(`There is no frame ${frameId} at this stop.`);
  }
}
