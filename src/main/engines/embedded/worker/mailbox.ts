import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { OutputRing } from '../output-ring';
import { type Envelope, type FromWorker, Interruptible, Signal, type ToWorker, weightOf } from '../protocol';

const MAXIMUM_BACKLOG = 256 << 10;

/** The worker's end of its channel to the main thread. */
export class Mailbox {
  onMessage: (message: ToWorker) => void = () => {};
  /** Milliseconds spent asleep so far. */
  slept = 0;
  private received = 0;

  constructor(private readonly port: MessagePort, private readonly signals: Int32Array, readonly output: OutputRing) {}

  get congested(): boolean {
    return Atomics.load(this.signals, Signal.backlog) > MAXIMUM_BACKLOG;
  }

  get outputHeld(): boolean {
    return Atomics.load(this.signals, Signal.outputHeld) !== 0;
  }

  post(message: FromWorker): void {
    Atomics.add(this.signals, Signal.backlog, weightOf(message));
    this.port.postMessage({ message, outputEnd: this.output.end } satisfies Envelope);
  }

  /** Hands what has arrived to `onMessage`. It costs next to nothing when there is none. */
  collect(): void {
    while (this.received !== Atomics.load(this.signals, Signal.sent)) {
      this.received = (this.received + 1) | 0;
      this.onMessage(receiveMessageOnPort(this.port)?.message as ToWorker);
    }
  }

  /** Tells the main thread that it need not interrupt the VM for what it has sent so far. */
  markServed(): void {
    Atomics.store(this.signals, Signal.served, this.received);
  }

  /** Sleeps until `holds`, or for so long at most. Says whether it does. */
  waitUntil(holds: () => boolean, milliseconds = Infinity): boolean {
    const deadline = milliseconds === Infinity ? Infinity : performance.now() + milliseconds;
    for (;;) {
      const pulse = Atomics.load(this.signals, Signal.pulse);
      this.collect();
      if (holds()) return true;
      const start = performance.now();
      if (start >= deadline) return false;
      const wasInterruptible = this.setInterruptible(false);
      Atomics.wait(this.signals, Signal.pulse, pulse, deadline - start);
      this.setInterruptible(wasInterruptible);
      this.slept += performance.now() - start;
    }
  }

  /** Returns the setting that it replaces, once any interruption under way is done. */
  setInterruptible(allowed: boolean): boolean {
    const { no, yes, underway } = Interruptible;
    for (;;) {
      const found = Atomics.compareExchange(this.signals, Signal.interruptible, allowed ? no : yes, allowed ? yes : no);
      if (found !== underway) return found === yes;
    }
  }
}
