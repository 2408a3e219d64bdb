import type { EngineInfo } from '../../../shared/requests/run';
import type { AgentListener, Engine, EngineListener, Program } from '../engine';
import type { RecordableLink } from '../history';
import type { PathMap } from './path-map';
import type { FromWorker } from './protocol';
import type { RubyWorker } from './ruby-worker';
import { RUBY_BUILD } from './vm/cruby-layout';
import { WorkerHistory } from './worker-history';

/** What a shell reports for SIGABRT and SIGTERM. */
const [CRASHED, TERMINATED] = [134, 143];
/** A recorded run needs none of these, as each checkpoint unwinds it. */
const [FIRST_REENTRY_MS, LAST_REENTRY_MS] = [100, 5000];
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A worker that has a history outlives its program, until `terminate`. It then keeps no process alive. */
export class EmbeddedEngine implements Engine {
  readonly info: EngineInfo = {
    kind: 'embedded',
    label: RUBY_BUILD.label,
    reason: 'The embedded Ruby needs no set-up and can run backwards.',
    pty: false,
  };

  readonly history?: WorkerHistory;
  private agent?: AgentListener;
  private alarm?: NodeJS.Timeout;
  private reentry?: NodeJS.Timeout;
  /** Present until the listener is told of the end. */
  private release?: () => void;
  private exitCode = TERMINATED;

  constructor(
    private readonly worker: RubyWorker,
    private readonly paths: PathMap,
    private readonly listener: EngineListener,
    private readonly debug: boolean,
  ) {
    if (debug) this.history = new WorkerHistory(worker, { reopen: () => this.open(), leave: () => this.end() });
  }

  start(program: Program): void {
    const { worker, debug } = this;
    worker.listen({
      message: (message) => this.receive(message),
      output: ({ stream, bytes, position }) => {
        if (this.history) this.history.position = position;
        this.listener.output(stream, bytes);
      },
      crashed: (error) => this.receive({ kind: 'crashed', reason: error.message }),
    });
    worker.send({ kind: 'run', program, debug });
    const link = this.open();
    if (debug) queueMicrotask(() => this.listener.agent(link));
    else this.reenterAfter(FIRST_REENTRY_MS);
  }

  writeInput(bytes: Uint8Array): void {
    this.worker.send({ kind: 'input', bytes: Uint8Array.from(bytes) });
  }

  endInput(): void {
    this.worker.send({ kind: 'endInput' });
  }

  interrupt(): void {
    this.worker.send({ kind: 'signal' });
  }

  /** This Ruby has no io/console, so a program cannot ask for the size. */
  resize(): void {}

  holdOutput(held: boolean): void {
    this.worker.holdOutput(held);
  }

  async terminate(): Promise<void> {
    this.history?.close('The run was stopped, and its history with it.');
    await this.worker.terminate();
    this.end();
  }

  toLocalPath(rubyPath: string): string {
    return this.paths.toLocal(rubyPath);
  }

  toRubyPath(localPath: string): string {
    return this.paths.toRuby(localPath);
  }

  private open(): RecordableLink {
    this.release ??= this.worker.keepAlive();
    return {
      history: this.history,
      send: (line) => this.worker.send({ kind: 'mail', line }),
      cancel: () => this.worker.send({ kind: 'cancel' }),
      listen: (agent) => (this.agent = agent),
    };
  }

  private receive(message: FromWorker): void {
    if (this.history && 'position' in message) this.history.position = message.position;
    switch (message.kind) {
      case 'mail':
        return this.agent?.message(message.line);
      case 'newOutput':
        return;
      case 'unsupported':
        return this.listener.unsupported(message.explanation);
      case 'setAlarm':
        return this.setAlarm(Math.min(message.milliseconds, LONGEST_TIMER_MS));
      case 'remindMe':
        return this.worker.send({ kind: 'reminder' });
      case 'answer':
        return this.history?.receive(message);
      case 'historyLost':
        this.history?.close(message.reason);
        return this.history?.onLost?.(message.reason);
      case 'exited':
        this.exitCode = message.code;
        return this.end();
      case 'crashed':
        this.exitCode = CRASHED;
        this.history?.close('The history was lost when the embedded Ruby crashed.');
        return this.end(`The embedded Ruby crashed: ${message.reason}`);
    }
  }

  /** V8 cannot replace a function that is running, and the interpreter's loop may never return. */
  private reenterAfter(milliseconds: number): void {
    this.reentry = setTimeout(() => {
      this.worker.send({ kind: 'reenter' });
      if (milliseconds < LAST_REENTRY_MS) this.reenterAfter(milliseconds * 1.25);
    }, milliseconds);
  }

  private setAlarm(milliseconds: number): void {
    clearTimeout(this.alarm);
    this.alarm = setTimeout(() => this.worker.send({ kind: 'alarm' }), milliseconds);
  }

  private end(failure?: string): void {
    const { release, history } = this;
    for (const timer of [this.alarm, this.reentry]) clearTimeout(timer);
    if (!history || history.lost) this.worker.discard();
    if (!release) return;
    this.release = undefined;
    release();
    this.agent?.closed();
    this.listener.exited(this.exitCode, failure);
  }
}
