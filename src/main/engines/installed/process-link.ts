import type { Socket } from 'node:net';
import type { AgentLink, AgentListener } from '../engine';
import { LineReader } from './lines';
import { signal } from './process/tree';

export const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;

/** How long a pause waits for a line of the user's code. */
const PAUSE_PATIENCE_MS = 100;

/** Where another process is stopped, as seen from this one in the tree of processes. */
export type StoppedRelative = 'below' | 'above' | 'nowhere';

/**
 * The socket of one Ruby process. Besides the session's messages it carries lines that start with "!".
 *
 * From the agent: `process PID`; `held` when it starts reading; `running N` when it stops, having handled N lines;
 * `pausing`; `stopped`. To the agent: `attach`, `detach`, `cancel`, `overdue` for a pause, and `stopped PLACE` for
 * another process. A running agent reads nothing until it gets SIGURG, which any other process ignores.
 */
export class ProcessLink implements AgentLink {
  pid?: number;
  stopped = false;
  /** Called when the process stops or goes on. */
  onStopOrGo?: () => void;
  private stoppedRelative: StoppedRelative = 'nowhere';
  private listener?: AgentListener;
  private sent = 0;
  private held = true;
  private pauseTimer?: NodeJS.Timeout;

  /** `ready` is called once the agent has named its process. */
  constructor(private readonly socket: Socket, private readonly ready: (link: ProcessLink) => void) {
    const reader = new LineReader(MAX_MESSAGE_BYTES, (line) => this.receive(line), (start) => this.refuse(start));
    socket.on('data', (chunk: Buffer) => reader.push(chunk)).on('error', () => socket.destroy());
    socket.on('close', () => {
      clearTimeout(this.pauseTimer);
      // If the program closed it and lives on, its agent finds that out now, and tells the user.
      if (!this.held && this.pid !== undefined) signal(this.pid, 'SIGURG');
      this.listener?.closed();
    });
  }

  listen(listener: AgentListener): void {
    this.listener = listener;
  }

  send(message: string): void {
    this.sent++;
    this.socket.write(`${message}\n`);
    this.wake();
  }

  cancel(): void {
    this.send('!cancel');
  }

  /** A new process waits for this or for `detach`. */
  attach(): void {
    this.send('!attach');
  }

  /** The agent removes its hooks and the program runs on. */
  detach(): void {
    this.send('!detach');
  }

  hearOf(place: StoppedRelative): void {
    if (place !== this.stoppedRelative) this.send(`!stopped ${(this.stoppedRelative = place)}`);
  }

  private wake(): void {
    if (!this.held && this.pid !== undefined && !this.socket.destroyed) signal(this.pid, 'SIGURG');
  }

  private receive(line: string): void {
    const [, word, digits] = /^!(process|held|running|pausing|stopped)(?: (\d{1,15}))?$/.exec(line) ?? [];
    if (word === undefined) return this.listener?.message(line);
    if (word === 'process') this.identify(Number(digits));
    if (word === 'held') this.held = true;
    if (word === 'stopped') this.noteStopped(true);
    if (word === 'running') {
      this.held = false;
      this.noteStopped(false);
      if (Number(digits) < this.sent) this.wake();
    }
    if (word === 'pausing') {
      clearTimeout(this.pauseTimer);
      this.pauseTimer = setTimeout(() => this.send('!overdue'), PAUSE_PATIENCE_MS);
    }
  }

  private noteStopped(stopped: boolean): void {
    if (stopped === this.stopped) return;
    this.stopped = stopped;
    this.onStopOrGo?.();
  }

  /** A daemon names itself a second time. */
  private identify(pid: number): void {
    // To kill(), 0 and 1 would mean far more than one program.
    if (!(pid > 1 && pid < 2 ** 31)) return;
    const first = this.pid === undefined;
    this.pid = pid;
    if (first) this.ready(this);
  }

  /** An answer that is dropped must still end its request. */
  private refuse(start: string): void {
    const id = /^\{"id":(\d+)/.exec(start)?.[1];
    const error = `The answer is larger than ${MAX_MESSAGE_BYTES / 2 ** 20} MB.`;
    this.listener?.message(id === undefined ? start : JSON.stringify({ id: Number(id), error }));
  }
}
