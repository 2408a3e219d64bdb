import type { Engine, EngineListener, EngineStarter } from '../../engine';
import { MemoryCap } from './memory-cap';
import { type RecordedRun, RecordedProcess } from './recorded-process';

const STOPPED = 'The run was stopped, and its history with it.';

/** Lets each Ruby process of a run be recorded. The history of one outlives the run, until `terminate`. */
export function withRecording(starter: EngineStarter): EngineStarter {
  return { ...starter, start: (listener) => new Recordings(starter, listener).engine };
}

class Recordings implements RecordedRun {
  readonly engine: Engine;
  readonly isTerminal: boolean;
  private readonly processes = new Set<RecordedProcess>();
  /** The process that stopped last. */
  private focused?: RecordedProcess;
  /** The one whose past is being visited after the run has ended. */
  private visited?: RecordedProcess;
  private cap?: MemoryCap;
  private exitCode?: number;

  constructor(starter: EngineStarter, private readonly listener: EngineListener) {
    const live = starter.start({
      agent: (link) => {
        const process = new RecordedProcess(link, this);
        this.processes.add(process);
        listener.agent(process);
      },
      output: (stream, bytes) => this.output(stream, bytes),
      unsupported: (explanation) => listener.unsupported(explanation),
      exited: (code, failure) => listener.exited((this.exitCode = code), failure),
    });
    this.isTerminal = live.info.pty;
    const { detach } = live;
    const current = (): RecordedProcess | undefined => this.current;
    this.engine = {
      info: live.info,
      get history() {
        return current()?.history;
      },
      writeInput: (bytes) => live.writeInput(bytes),
      endInput: () => live.endInput(),
      interrupt: () => live.interrupt(),
      resize: (columns, rows) => live.resize(columns, rows),
      holdOutput: (held) => live.holdOutput(held),
      toLocalPath: (path) => live.toLocalPath(path),
      toRubyPath: (path) => live.toRubyPath(path),
      terminate: () => this.end(() => live.terminate()),
      detach: detach && (() => this.end(() => detach.call(live))),
    };
  }

  memoryCap(megabytes: number): MemoryCap {
    return (this.cap ??= new MemoryCap(megabytes));
  }

  focus(process: RecordedProcess): void {
    this.focused = process;
  }

  /** Of the processes that have ended, only the one that the user means keeps its history. */
  closed(): void {
    for (const process of this.processes) {
      if (process.link.isLive || process === this.current) continue;
      process.forget('That process has ended.');
      this.processes.delete(process);
    }
  }

  reopened(process: RecordedProcess): void {
    this.visited = process;
  }

  readonly pastOutput = (stream: 'stdout' | 'stderr', bytes: Buffer): void => {
    const forTerminal = (): Buffer => Buffer.from(bytes.toString('latin1').replaceAll('\n', '\r\n'), 'latin1');
    this.current?.history?.stamp();
    if (this.isTerminal) this.listener.output('stdout', forTerminal());
    else this.listener.output(stream, bytes);
  };

  readonly leave = (): void => {
    const { visited } = this;
    this.visited = undefined;
    visited?.link.close();
    if (visited) this.listener.exited(this.exitCode);
  };

  /** Before any stop, the first process that has run lines of the user's, which a launcher has not. */
  private get current(): RecordedProcess | undefined {
    if (this.focused ?? !this.cap) return this.focused;
    const recorded = [...this.processes].filter(({ history }) => history);
    return recorded.find(({ history }) => history?.checkpoints.all.size) ?? recorded.at(-1);
  }

  private output(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    const { history, outputNotes } = this.current ?? {};
    if (!history || !outputNotes) return this.listener.output(stream, bytes);
    for (const piece of outputNotes.split(stream, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength))) {
      history.stamp(piece.position);
      this.listener.output(stream, piece.bytes);
    }
  }

  private end(endLive: () => Promise<void>): Promise<void> {
    for (const process of this.processes) {
      process.outputNotes = undefined;
      process.history?.close(STOPPED);
    }
    this.leave();
    return endLive();
  }
}
