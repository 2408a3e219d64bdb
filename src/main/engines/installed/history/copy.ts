import type { Socket } from 'node:net';
import { LineReader } from '../lines';
import { MAX_MESSAGE_BYTES } from '../process-link';
import { signal } from '../process/tree';

/** A process forked from a checkpoint, for one errand. Lines that start with "!" are the recorder's own. */
export class Copy {
  onLine: (line: string) => void = () => {};
  onOutput: (stream: 'stdout' | 'stderr', bytes: Buffer) => void = () => {};
  readonly ended: Promise<void>;
  private markEnded?: () => void;
  private process?: { socket: Socket; pid: number };
  private readonly unsent: string[] = [];
  private killed = false;

  constructor() {
    this.ended = new Promise((resolve) => (this.markEnded = resolve));
  }

  connected(socket: Socket, pid: number): void {
    this.process = { socket, pid };
    const reader = new LineReader(MAX_MESSAGE_BYTES, (line) => this.killed || this.onLine(line), () => this.kill());
    socket.on('data', (chunk: Buffer) => reader.push(chunk)).on('close', () => this.markEnded?.());
    if (this.killed) this.kill();
    else for (const line of this.unsent.splice(0)) this.send(line);
  }

  send(line: string): void {
    if (this.process) this.process.socket.write(`${line}\n`);
    else this.unsent.push(line);
  }

  kill(): void {
    const { process } = this;
    this.killed = true;
    // While its socket is open, the id is still its own.
    if (process && !process.socket.destroyed) signal(process.pid, 'SIGKILL');
    process?.socket.destroy();
    this.markEnded?.();
  }
}
