import type { EngineInfo } from '../../../shared/requests/run';
import type { AgentListener, Engine, EngineListener, Program } from '../engine';
import type { PathMap } from './path-map';
import type { FromWorker } from './protocol';
import type { RubyWorker } from './ruby-worker';
import { RUBY_BUILD } from './vm/cruby-layout';

/** What a shell reports for SIGABRT and SIGTERM. */
const [CRASHED, TERMINATED] = [134, 143];
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class EmbeddedEngine implements Engine {
  readonly info: EngineInfo = {
    kind: 'embedded',
    label: RUBY_BUILD.label,
    reason: 'The embedded Ruby needs no set-up and can run backwards.',
    pty: false,
  };

  private agent?: AgentListener;
  private alarm?: NodeJS.Timeout;
  private ended = false;

  constructor(
    private readonly worker: RubyWorker,
    private readonly paths: PathMap,
    private readonly listener: EngineListener,
  ) {}

  start(program: Program, debug: boolean): void {
    const { worker } = this;
    worker.listen({
      message: (message) => this.receive(message),
      crashed: (error) => this.receive({ kind: 'crashed', reason: error.message }),
    });
    worker.send({ kind: 'run', program, debug });
    if (!debug) return;
    queueMicrotask(() => this.listener.agent({
      send: (line) => worker.send({ kind: 'mail', line }),
      cancel: () => worker.send({ kind: 'cancel' }),
      listen: (agent) => (this.agent = agent),
    }));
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
    await this.worker.terminate();
    this.end(TERMINATED);
  }

  toLocalPath(rubyPath: string): string {
    return this.paths.toLocal(rubyPath);
  }

  toRubyPath(localPath: string): string {
    return this.paths.toRuby(localPath);
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case 'mail':
        return this.agent?.message(message.line);
      case 'output':
        return this.listener.output(message.stream, message.bytes);
      case 'unsupported':
        return this.listener.unsupported(message.explanation);
      case 'setAlarm':
        clearTimeout(this.alarm);
        this.alarm = setTimeout(() => this.worker.send({ kind: 'alarm' }), Math.min(message.milliseconds, LONGEST_TIMER_MS));
        return;
      case 'exited':
        return this.end(message.code);
      case 'crashed':
        return this.end(CRASHED, `The embedded Ruby crashed: ${message.reason}`);
    }
  }

  private end(code: number, failure?: string): void {
    if (this.ended) return;
    this.ended = true;
    clearTimeout(this.alarm);
    void this.worker.terminate();
    this.agent?.closed();
    this.listener.exited(code, failure);
  }
}
