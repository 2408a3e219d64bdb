import * as z from 'zod';
import type { AgentLink, Engine, EngineListener } from '../engines/engine';
import { AgentConnection } from './agent-connection';
import { describeChange } from './breakpoints/data-breakpoints';
import { describeException } from './breakpoints/exception-breakpoints';
import { Debuggee } from './debuggee';
import type { Launch } from './launch';
import { liveNavigator, type Motion, type Navigator } from './navigator';
import { ProgramOutput } from './program-output';
import type { Session } from './session';
import { Stop, type StopCause } from './stop';
import { Stores } from './stores';

const stopCause = z.looseObject({ reason: z.string(), thread: z.number() });

/** One execution of the program, from launch to exit. */
export class Run {
  readonly engine: Engine;
  readonly debuggees: Debuggee[] = [];
  readonly stores = new Stores<Run>(this);
  readonly output: ProgramOutput;
  navigator: Navigator = liveNavigator;
  ended = false;
  /** A run that a restart replaces ends without telling the client that debugging is over. */
  replaced = false;
  private processes = 0;
  private begun = false;
  private stopOnEntry: boolean;

  /** The engine boots at once, but the program waits for `configured`. */
  constructor(readonly session: Session, readonly launch: Launch, private readonly configured: Promise<void>) {
    this.stopOnEntry = launch.stopOnEntry;
    this.output = new ProgramOutput(
      (category, output) => session.emit('output', { category, output, position: this.engine.history?.position }),
      (held) => this.engine.holdOutput(held),
      launch.terminal,
    );
    this.engine = launch.start(this.engineListener());
    if (!launch.inputOpen) this.engine.endInput();
  }

  /** Shows a stop to clients. */
  announce(debuggee: Debuggee, cause: StopCause): void {
    const stop = (debuggee.stop = new Stop(debuggee, cause));
    this.stopOnEntry = false;
    for (const feature of this.session.features) feature.stopped?.(stop);
    this.session.emit('stopped', {
      reason: cause.reason,
      description: cause.description,
      text: cause.text,
      ...(cause.raised && describeException(cause.raised)),
      ...(cause.change && describeChange(stop, cause.change)),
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
    else for (const { agent, stop } of this.debuggees) if (!stop) agent.post('pause');
  }

  move(stop: Stop, motion: Motion): void {
    stop.debuggee.stop = undefined;
    stop.agent.cancelEvaluations();
    this.navigator.move(stop, motion);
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
        this.session.emit('bindscope/unsupported', { explanation });
        this.session.notice(explanation);
      },
      exited: (exitCode, failure) => this.finish(exitCode, failure),
    };
  }

  private connect(link: AgentLink): Debuggee {
    const agent = new AgentConnection(link, {
      event: (name, body) => this.hear(debuggee, name, body),
      malformed: (message) => this.session.notice(message),
      closed: () => this.release(debuggee),
    });
    // A process that `exec` puts in place of the only one is still the main process.
    const debuggee: Debuggee = new Debuggee(this, agent, this.debuggees.length === 0 ? 0 : ++this.processes);
    this.debuggees.push(debuggee);
    return debuggee;
  }

  private adopt(link: AgentLink): void {
    const debuggee = this.connect(link);
    if (debuggee.index > 0) this.session.emit('thread', { reason: 'started', threadId: debuggee.threadId(1) });
    void this.configured.then(() => {
      for (const feature of this.session.features) feature.configure?.(debuggee);
      const program = this.launch.programPath && this.engine.toRubyPath(this.launch.programPath);
      debuggee.agent.post('start', { program, stopOnEntry: this.stopOnEntry });
      this.begun = true;
    });
  }

  private hear(debuggee: Debuggee, name: string, body: unknown): void {
    try {
      if (name === 'stopped') this.announce(debuggee, stopCause.parse(body));
      else for (const feature of this.session.features) feature.agentEvent?.(debuggee, name, body);
    } catch {
      this.session.notice(`Bindscope's agent sent a "${name}" event that makes no sense.`);
    }
  }

  private release(debuggee: Debuggee): void {
    debuggee.stop = undefined;
    this.debuggees.splice(this.debuggees.indexOf(debuggee), 1);
    if (debuggee.index > 0) this.session.emit('thread', { reason: 'exited', threadId: debuggee.threadId(1) });
  }

  private finish(exitCode: number | undefined, failure?: string): void {
    this.ended = true;
    this.output.end();
    for (const debuggee of [...this.debuggees]) debuggee.agent.close();
    for (const feature of this.session.features) feature.ended?.(this);
    if (failure) this.session.notice(failure);
    if (this.replaced) return;
    if (exitCode !== undefined) this.session.emit('exited', { exitCode });
    this.session.emit('terminated', undefined);
  }
}
