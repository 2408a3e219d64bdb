import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { resolve } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { frame, MessageReader } from '../../src/main/dap/framing';

export const CLI = resolve('out/main/cli.js');

/** A real `bindscope dap` process, and the messages to and from it. */
export class DapProcess {
  readonly child: ChildProcessWithoutNullStreams;
  readonly events: Dap.Event[] = [];
  readonly closed: Promise<void>;
  stderr = '';
  lastSeq = 0;
  private readonly waiting = new Map<number, (response: Partial<Dap.Response>) => void>();
  private readonly taken = new Set<Dap.Event>();
  private wakers: (() => void)[] = [];
  private ended = false;

  constructor(env = {}) {
    this.child = spawn(process.execPath, [CLI, 'dap'], { env: { ...process.env, ...env } });
    const reader = new MessageReader(
      (message) => this.receive(message as Dap.Event | Dap.Response),
      (problem) => { throw new Error(problem); },
    );
    this.child.stdout.on('data', (chunk) => reader.push(chunk));
    this.child.stderr.on('data', (chunk) => (this.stderr += chunk));
    this.child.stdin.on('error', () => undefined);
    this.closed = new Promise((done) => this.child.on('close', done)).then(() => {
      this.ended = true;
      for (const answer of this.waiting.values()) answer({ message: `The adapter exited. ${this.stderr}` });
      this.wake();
    });
  }

  /** Resolves with the response's body, and rejects with its message. */
  request(command: string, args?: unknown): Promise<unknown> {
    const seq = ++this.lastSeq;
    this.child.stdin.write(frame({ seq, type: 'request', command, arguments: args }));
    return new Promise((done, fail) => {
      this.waiting.set(seq, (response) => (response.success ? done(response.body) : fail(new Error(response.message))));
    });
  }

  /** The earliest event with one of these names that no earlier call has returned. */
  async nextEvent(...names: string[]): Promise<Dap.Event> {
    const find = () => this.events.find((event) => names.includes(event.event) && !this.taken.has(event));
    await this.until(find);
    const event = find() as Dap.Event;
    this.taken.add(event);
    return event;
  }

  /** Waits for an event after which `holds` is true. */
  async until(holds: () => unknown): Promise<void> {
    while (!holds()) {
      if (this.ended) throw new Error(`The adapter exited. ${this.stderr}`);
      await new Promise<void>((done) => this.wakers.push(done));
    }
  }

  /** The text of all `output` events in these categories. */
  output(...categories: string[]): string {
    const outputs = this.events.filter(({ event, body }) => event === 'output' && categories.includes(body.category));
    return outputs.map(({ body }) => body.output).join('');
  }

  async close() {
    this.child.stdin.end();
    await this.closed;
  }

  private receive(message: Dap.Event | Dap.Response) {
    if ('event' in message) this.events.push(message);
    else this.waiting.get(message.request_seq)?.(message);
    this.wake();
  }

  private wake() {
    for (const wake of this.wakers.splice(0)) wake();
  }
}
