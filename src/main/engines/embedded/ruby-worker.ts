import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { compiledRuby } from './compiled-ruby';
import type { Installation } from './installation';
import { type Output, OutputRing } from './output-ring';
import {
  type Envelope, type FromWorker, Interruptible, Signal, type ToWorker, weightOf, type WorkerSetup,
} from './protocol';
import { Context, Variable } from './vm/cruby-layout';
import { InterruptByte } from './vm/host-abi';

/** WebAssembly's own frames need this much before the C stack's limit raises SystemStackError. */
const NATIVE_STACK_MB = 256;

/** How long Ruby has to reach a line or a system call, where a replay can find it again, before it is interrupted. */
const PATIENCE_MS = 60;

/** After a write that is delivered at once, further ones gather for this long. */
const OUTPUT_INTERVAL_MS = 8;

const COLLECTION_BAIT_BYTES = 256 << 20;

export interface WorkerListener {
  message(message: FromWorker): void;
  output(output: Output): void;
  crashed(error: Error): void;
}

/** A thread with a booted VM, for one run. It keeps the process alive only on request. */
export class RubyWorker {
  private readonly worker: Worker;
  private readonly channel = new MessageChannel();
  private readonly memoryChannel = new MessageChannel();
  private readonly signals = new Int32Array(new SharedArrayBuffer(Signal.count * 4));
  private readonly output = new OutputRing();
  /** Rejects if the thread cannot start or dies. */
  private readonly failure: Promise<never>;
  private memory?: WebAssembly.Memory;
  private outputTimer?: NodeJS.Timeout;
  private keepers = 0;
  private reminder?: NodeJS.Timeout;

  constructor(installation: Installation) {
    this.worker = new Worker(installation.worker, { resourceLimits: { stackSizeMb: NATIVE_STACK_MB }, execArgv: [] });
    this.worker.unref();
    const started = compiledRuby(installation).then((module) => {
      const [port, memoryPort] = [this.channel.port2, this.memoryChannel.port2];
      const { signals, output: { shared: output } } = this;
      const setup: WorkerSetup = { installation, module, signals, output, port, memoryPort };
      this.worker.postMessage(setup, [port, memoryPort]);
    });
    this.failure = new Promise((_resolve, reject) => {
      started.catch(reject);
      this.worker.on('error', reject);
    });
    // A worker that is kept ready has no listener yet.
    this.failure.catch(() => {});
  }

  listen(listener: WorkerListener): void {
    this.failure.catch((error: Error) => listener.crashed(error));
    this.channel.port1.on('message', ({ message, outputEnd }: Envelope) => {
      this.output.take(outputEnd).forEach(listener.output);
      listener.message(message);
      Atomics.sub(this.signals, Signal.backlog, weightOf(message));
      this.pulse();
      this.outputTimer ??= setTimeout(() => this.deliverLaterOutput(listener), OUTPUT_INTERVAL_MS).unref();
    }).unref();
  }

  send(message: ToWorker): void {
    this.channel.port1.postMessage(message);
    Atomics.add(this.signals, Signal.sent, 1);
    this.pulse();
    clearInterval(this.reminder);
    this.reminder = setInterval(() => this.remind(), PATIENCE_MS).unref();
  }

  holdOutput(held: boolean): void {
    Atomics.store(this.signals, Signal.outputHeld, Number(held));
    this.pulse();
  }

  /** Until the function that it returns is called. */
  keepAlive(): () => void {
    if (this.keepers++ === 0) for (const handle of [this.worker, this.channel.port1]) handle.ref();
    return () => {
      if (--this.keepers === 0) for (const handle of [this.worker, this.channel.port1]) handle.unref();
    };
  }

  async terminate(): Promise<void> {
    clearInterval(this.reminder);
    clearTimeout(this.outputTimer);
    this.channel.port1.close();
    this.memoryChannel.port1.close();
    await this.worker.terminate();
    if (!this.memory) return;
    this.memory = undefined;
    // V8 does not count shared memory when it decides to collect. It does count this, which is never touched.
    void new ArrayBuffer(COLLECTION_BAIT_BYTES);
  }

  /** Terminates it for a caller that has nothing more to tell, however that goes. */
  discard(): void {
    this.terminate().catch(() => {});
  }

  private deliverLaterOutput(listener: WorkerListener): void {
    const { output, signals } = this;
    this.outputTimer = undefined;
    output.expectNews();
    const { end } = output;
    // Some of it may belong after a message that has yet to arrive. That message will lead here again.
    if (Atomics.load(signals, Signal.backlog) === 0) output.take(end).forEach(listener.output);
    this.pulse();
  }

  private pulse(): void {
    Atomics.add(this.signals, Signal.pulse, 1);
    Atomics.notify(this.signals, Signal.pulse);
  }

  private remind(): void {
    const { signals } = this;
    const served = Atomics.load(signals, Signal.served) === Atomics.load(signals, Signal.sent);
    if (served) return clearInterval(this.reminder);
    const { yes, underway } = Interruptible;
    if (Atomics.compareExchange(signals, Signal.interruptible, yes, underway) !== yes) return;

    this.memory ??= receiveMessageOnPort(this.memoryChannel.port1)?.message as WebAssembly.Memory;
    const view = new DataView(this.memory.buffer);
    const flag = view.getUint32(Variable.currentContext, true) + Context.interruptFlag + InterruptByte.sudden;
    if (flag < view.byteLength) view.setUint8(flag, 1);
    Atomics.store(signals, Signal.interruptible, yes);
  }
}
