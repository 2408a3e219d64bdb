import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { killedBy, type Child, type ChildListener, type Command } from './child';
import { makePipes } from './pipes';
import { signal } from './tree';

const STREAMS = ['stdout', 'stderr'] as const;

/** A process that the program left behind may keep the pipes open, and may go on writing to them. */
const SILENCE_MS = 50;
const MOST_BYTES_AFTER_EXIT = 4 * 1024 * 1024;

/** A program on pipes, in a session of its own, or else on this process's own stdio. */
export class PipedChild implements Child {
  private readonly child: ChildProcess;
  private readonly closed: Promise<boolean>;
  private readonly streams: Readable[] = [];
  private received = 0;
  private exited = false;

  constructor({ file, args, cwd, env }: Command, listener: ChildListener, private readonly stdio: 'pipe' | 'inherit') {
    const pipes = stdio === 'pipe' ? makePipes(STREAMS.length) : undefined;
    const outputs = pipes?.map(({ writer }) => writer) ?? [stdio, stdio];
    const child = (this.child = spawn(file, args, { cwd, env, stdio: [stdio, ...outputs], detached: stdio === 'pipe' }));
    for (const { writer } of pipes ?? []) closeSync(writer);
    child.stdin?.on('error', () => undefined);
    STREAMS.forEach((name, index) => {
      const stream = (pipes?.[index]?.reader ?? child[name])?.on('data', (bytes: Buffer) => {
        this.received += bytes.length;
        listener.output(name, bytes);
      });
      if (stream) this.streams.push(stream);
    });
    this.closed = Promise.all(this.streams.map((stream) => once(stream, 'close'))).then(() => true, () => true);
    child.on('error', ({ message }) => listener.exited({ code: 127, failure: `${file} could not start: ${message}` }));
    child.on('exit', (code, signalName) => {
      this.exited = true;
      listener.exited(signalName ? killedBy(signalName) : { code: code ?? 0 });
    });
  }

  /** The id of a session's leader is not given out again while the session has members. */
  get pid(): number | undefined {
    return this.exited && this.stdio === 'inherit' ? undefined : this.child.pid;
  }

  write(bytes: Uint8Array): void {
    this.child.stdin?.write(bytes);
  }

  endInput(): void {
    this.child.stdin?.end();
  }

  interrupt(): void {
    if (this.pid !== undefined) signal(this.stdio === 'pipe' ? -this.pid : this.pid, 'SIGINT');
  }

  resize(): void {}

  holdOutput(held: boolean): void {
    if (this.exited) return;
    for (const stream of this.streams) stream[held ? 'pause' : 'resume']();
  }

  /** A closed pipe would end the program at its next line of output, so another process drains it. */
  abandon(): void {
    for (const stream of this.streams.filter(({ destroyed }) => !destroyed)) {
      spawn('cat', { stdio: [stream, 'ignore', 'ignore'], detached: true }).on('error', () => undefined).unref();
    }
    for (const stream of [this.child.stdin, ...this.streams]) stream?.destroy();
    this.child.unref();
  }

  async close(): Promise<void> {
    const limit = this.received + MOST_BYTES_AFTER_EXIT;
    for (const stream of this.streams) stream.resume();
    for (let before = -1; before < this.received && this.received < limit;) {
      before = this.received;
      if (await Promise.race([this.closed, setTimeout(SILENCE_MS).then(() => setImmediate(false))])) break;
    }
    for (const stream of [this.child.stdin, ...this.streams]) stream?.destroy();
  }
}
