import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { ChannelHistory } from '../../shared/bridge-types';
import { createAdapter, type DebugAdapter } from '../dap/adapter';
import { prewarmEmbedded } from '../engines/embedded';

const KEPT_OUTPUT = 512 * 1024;

type AnyMessage = Partial<Dap.Request & Dap.Response & Dap.Event>;

/** An adapter, with as much of what it said as a page needs to take over from one that is gone. */
export class Channel {
  /** Absent while no page holds the channel. */
  deliver?: (message: unknown) => void;
  private readonly adapter: DebugAdapter;
  /** In the order in which they were sent. Output is keyed by number; the rest by kind, so the latest stays. */
  private readonly kept = new Map<string | number, AnyMessage>();
  private outputLength = 0;
  private oldestOutput = 0;
  private nextOutput = 0;
  private launch?: AnyMessage;
  private nextSeq = 1;

  constructor(readonly name?: string) {
    this.adapter = createAdapter((message) => {
      if (name !== undefined) this.remember(message);
      this.deliver?.(message);
      if (leavesTimeToSpare(message)) prewarmEmbedded();
    });
  }

  receive(message: unknown): void {
    const request = (message ?? {}) as AnyMessage;
    if (typeof request.seq === 'number') this.nextSeq = Math.max(this.nextSeq, request.seq + 1);
    if (request.command === 'launch' || request.command === 'attach') this.launch = request;
    this.adapter.receive(message);
  }

  history(): ChannelHistory {
    return { messages: [...this.kept.values()], launch: this.launch, nextSeq: this.nextSeq };
  }

  dispose(): Promise<void> {
    this.deliver = undefined;
    return this.adapter.dispose();
  }

  private remember(message: AnyMessage): void {
    if (message.event === 'output') return this.rememberOutput(message);
    const kind = message.command === 'initialize' ? message.command : message.event;
    if (kind === undefined) return;
    this.kept.delete(kind);
    this.kept.set(kind, message);
  }

  private rememberOutput(message: AnyMessage): void {
    this.kept.set(this.nextOutput++, message);
    this.outputLength += weightOf(message);
    while (this.outputLength > KEPT_OUTPUT && this.oldestOutput < this.nextOutput - 1) {
      this.outputLength -= weightOf(this.kept.get(this.oldestOutput));
      this.kept.delete(this.oldestOutput++);
    }
  }
}

/** Booting a VM beside a program that is starting would slow both. */
function leavesTimeToSpare({ event }: AnyMessage): boolean {
  return event === 'stopped' || event === 'terminated';
}

function weightOf(event: AnyMessage | undefined): number {
  return (event as Dap.OutputEvent).body.output.length;
}
