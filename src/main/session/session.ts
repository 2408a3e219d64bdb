import { UserError } from '../../shared/user-error';
import type { Client } from './client';
import type { Debuggee } from './debuggee';
import type { Feature } from './feature';
import type { Launch } from './launch';
import { Run } from './run';
import type { Frame, Stop } from './stop';

/** One client's debugging of one program. It outlasts a restart, and so do its features. */
export class Session {
  run?: Run;
  private readonly features: Feature[] = [];
  private hurried = 0;
  private stopWaiting?: () => void;
  private markConfigured?: () => void;
  private readonly configured = new Promise<void>((resolve) => (this.markConfigured = resolve));

  constructor(readonly client: Client) {}

  add<Added extends Feature>(feature: Added): Added {
    this.features.push(feature);
    return feature;
  }

  get debuggees(): Debuggee[] {
    return this.run?.debuggees ?? [];
  }

  get stops(): Stop[] {
    return this.run?.stops ?? [];
  }

  /** Has every agent bring one feature up to date. A program that ends meanwhile is no failure. */
  async configureAgents(send: (debuggee: Debuggee) => Promise<unknown>): Promise<void> {
    const answered = Promise.allSettled(this.debuggees.map(send));
    if (this.hurried > 0) return;
    await new Promise<void>((resolve) => {
      this.stopWaiting = resolve;
      answered.then(() => resolve(), resolve);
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
    // A client does not take a restart for the end of a stop, and would go on showing it.
    for (const { debuggee, cause } of this.stops) {
      this.client.emit('continued', { threadId: debuggee.threadId(cause.thread), allThreadsContinued: true });
    }
    await this.leave();
    await launch.connect?.().catch((error: unknown) => {
      if (this.run) this.client.emit('terminated', undefined);
      throw error;
    });
    const run = (this.run = new Run(launch, this.client, this.features, this.configured));
    for (const feature of this.features) feature.launched?.(run);
    this.client.emit('bindscope/engine', run.engine.info);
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
    const stop = threadId === undefined ? this.stops[0] : this.currentRun().stopOf(this.thread(threadId).debuggee);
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
