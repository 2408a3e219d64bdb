import { messageOf, UserError } from '../../shared/user-error';
import type { AgentLink, Engine, EngineListener } from '../engines/engine';
import { Commands, Events } from '../protocol';
import type { StopCause } from '../protocol/stops';
import { AgentConnection } from './agent-connection';
import type { Client } from './client';
import { Debuggee } from './debuggee';
import type { Launch } from './launch';
import { liveNavigator, type Motion, type Navigator } from './navigator';
import { ProgramOutput } from './program-output';
import { Stop } from './stop';

export interface StopWording {
  description: string;
  text: string;
}

export interface RunObserver {
  /** A process has an agent, whose events can be listened to from now on. */
  connected?(debuggee: Debuggee): void;
  /** Sends an agent what it must know before its program goes on. */
  configure?(debuggee: Debuggee): void;
  stopped?(stop: Stop): void;
  /** Words a stop of the observer's own kind. */
  wording?(stop: Stop): StopWording | undefined;
  ended?(): void;
}

/** One execution of the program, from launch to exit. */
export class Run {
  readonly engine: Engine;
  readonly debuggees: Debuggee[] = [];
  readonly output: ProgramOutput;
  navigator: Navigator = liveNavigator;
  ended = false;
  /** A run that a restart replaces ends without telling the client that debugging is over. */
  replaced = false;
  private readonly stopsByProcess = new Map<Debuggee, Stop>();
  private processes = 0;
  private begun = false;
  private stopOnEntry: boolean;

  /** The engine boots at once, but the program waits for `configured`. */
  constructor(
    readonly launch: Launch,
    private readonly client: Client,
    private readonly observers: readonly RunObserver[],
    private readonly configured: Promise<void>,
  ) {
    this.stopOnEntry = launch.stopOnEntry;
    this.output = new ProgramOutput(
      (category, output) => client.emit('output', { category, output, position: this.engine.history?.position }),
      (held) => this.engine.holdOutput(held),
      launch.terminal,
    );
    this.engine = launch.start(this.engineListener());
    if (!launch.inputOpen) this.engine.endInput();
  }

  get stops(): Stop[] {
    return this.debuggees.flatMap((debuggee) => this.stopOf(debuggee) ?? []);
  }

  stopOf(debuggee: Debuggee): Stop | undefined {
    return this.stopsByProcess.get(debuggee);
  }

  configure(debuggee: Debuggee): void {
    for (const observer of this.observers) observer.configure?.(debuggee);
  }

  /** Shows a stop to clients. */
  announce(debuggee: Debuggee, cause: StopCause): void {
    const stop = new Stop(debuggee, cause, this.client);
    this.forgetStop(debuggee);
    this.stopsByProcess.set(debuggee, stop);
    this.stopOnEntry = false;
    for (const observer of this.observers) observer.stopped?.(stop);
    this.client.emit('stopped', {
      reason: cause.reason,
      description: cause.description,
      text: cause.text,
      ...this.observers.map((observer) => observer.wording?.(stop)).find(Boolean),
      hitBreakpointIds: cause.breakpoints,
      threadId: debuggee.threadId(cause.thread),
      allThreadsStopped: this.debuggees.length === 1,
      position: this.engine.history?.position,
      inPast: this.engine.history?.inPast,
    });
  }

  pause(): void {
    if (this.navigator.pause?.()) return;
    // A program that has yet to begin pauses on its first line.
    if (!this.begun) this.stopOnEntry = true;
    else for (const debuggee of this.debuggees) if (!this.stopOf(debuggee)) debuggee.agent.post(Commands.pause);
  }

  move(stop: Stop, motion: Motion): void {
    // Two steps sent together both find the same stop, and only the first may use it.
    if (!stop.isCurrent) throw new UserError('The program is running. Pause it first.');
    this.leave(stop);
    this.navigator.move(stop, motion);
  }

  /** Ends a stop for clients. */
  leave(stop: Stop): void {
    this.forgetStop(stop.debuggee);
    stop.agent.cancelEvaluations();
  }

  /** Gives an ended run an agent again, for a visit to its past. */
  reopen(link: AgentLink): Debuggee {
    this.ended = false;
    return this.connect(link);
  }

  private engineListener(): EngineListener {
    return {
      agent: (link) => this.adopt(link),
      output: (stream, bytes) => this.output.write(stream, bytes),
      unsupported: (explanation) => {
        this.client.emit('bindscope/unsupported', { explanation });
        this.client.notice(explanation);
      },
      exited: (exitCode, failure) => this.finish(exitCode, failure),
    };
  }

  private connect(link: AgentLink): Debuggee {
    const agent = new AgentConnection(link, {
      malformed: (message) => this.client.notice(message),
      closed: () => this.release(debuggee),
    });
    // A process that `exec` puts in place of the only one is still the main process.
    const index = this.debuggees.length === 0 ? 0 : ++this.processes;
    const debuggee = new Debuggee(agent, index, this.engine, this.client.paths);
    this.debuggees.push(debuggee);
    agent.on(Events.stopped, (cause) => this.announce(debuggee, cause));
    for (const observer of this.observers) observer.connected?.(debuggee);
    return debuggee;
  }

  private adopt(link: AgentLink): void {
    const debuggee = this.connect(link);
    if (debuggee.index > 0) this.client.emit('thread', { reason: 'started', threadId: debuggee.threadId(1) });
    this.configured.then(() => {
      this.configure(debuggee);
      const program = this.launch.programPath && this.engine.toRubyPath(this.launch.programPath);
      debuggee.agent.post(Commands.start, { program, stopOnEntry: this.stopOnEntry });
      this.begun = true;
    }).catch((error: unknown) => this.client.notice(`The program could not be started: ${messageOf(error)}`));
  }

  private forgetStop(debuggee: Debuggee): void {
    const stop = this.stopOf(debuggee);
    if (stop) stop.isCurrent = false;
    this.stopsByProcess.delete(debuggee);
  }

  private release(debuggee: Debuggee): void {
    this.forgetStop(debuggee);
    this.debuggees.splice(this.debuggees.indexOf(debuggee), 1);
    if (debuggee.index > 0) this.client.emit('thread', { reason: 'exited', threadId: debuggee.threadId(1) });
  }

  private finish(exitCode: number | undefined, failure?: string): void {
    this.ended = true;
    this.output.end();
    for (const debuggee of [...this.debuggees]) debuggee.agent.close();
    for (const observer of this.observers) observer.ended?.();
    if (failure) this.client.notice(failure);
    if (this.replaced) return;
    if (exitCode !== undefined) this.client.emit('exited', { exitCode });
    this.client.emit('terminated', undefined);
  }
}
