import { closeSync, ftruncateSync, fstatSync, openSync, statSync, writeSync } from 'node:fs';
import { messageOf, UserError } from '../../shared/user-error';

const [STDOUT, STDERR] = [1, 2];
const RETRY_MS = 2;
const PROGRESS_MS = 200;

const REASONS: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

export function cannotWrite(name: string, error: unknown): UserError {
  return new UserError(`Cannot write ${name}: ${REASONS[codeOf(error)] ?? messageOf(error)}.`);
}

/** It blocks for a slow reader. The engine's channel fills meanwhile, which holds the program back. */
export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Where the trace goes. An existing file keeps its contents until the first write. */
export class TraceOutput {
  readonly isStdout: boolean;
  private readonly descriptor: number;
  private isBegun = false;

  constructor(path: string | undefined, program: string) {
    this.isStdout = path === undefined || path === '-';
    this.descriptor = path === undefined || this.isStdout ? STDOUT : open(path, program);
  }

  write(text: string): void {
    if (!this.isBegun && !this.isStdout && fstatSync(this.descriptor).isFile()) ftruncateSync(this.descriptor);
    this.isBegun = true;
    writeAll(this.descriptor, text);
  }

  close(): void {
    if (!this.isStdout) closeSync(this.descriptor);
  }
}

function open(path: string, program: string): number {
  try {
    const [existing, source] = [statSync(path, { throwIfNoEntry: false }), statSync(program)];
    if (existing?.ino === source.ino && existing.dev === source.dev) throw new Error('it is the program itself');
    return openSync(path, 'a');
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** The program's output and the debugger's notes, with a count of events that stays on the terminal's last line. */
export class TraceConsole {
  private shownAt = performance.now();
  private isShown = false;
  private isMidLine = false;

  constructor(private readonly showsProgress: boolean) {}

  print(stream: 'stdout' | 'stderr', text: string): void {
    this.erase();
    this.write(stream === 'stdout' ? STDOUT : STDERR, text);
    this.isMidLine = !text.endsWith('\n');
  }

  progress(count: number): void {
    if (!this.showsProgress || this.isMidLine || performance.now() - this.shownAt < PROGRESS_MS) return;
    this.shownAt = performance.now();
    this.isShown = true;
    this.write(STDERR, `\r\x1b[KTracing: ${count.toLocaleString('en')} events`);
  }

  finish(count: number, destination: string): void {
    const events = `${count.toLocaleString('en')} ${count === 1 ? 'event' : 'events'}`;
    if (this.showsProgress) this.print('stderr', `${this.isMidLine ? '\n' : ''}Wrote ${events} to ${destination}.\n`);
  }

  erase(): void {
    if (this.isShown) this.write(STDERR, '\r\x1b[K');
    this.isShown = false;
  }

  private write(descriptor: number, text: string): void {
    try {
      writeAll(descriptor, text);
    } catch {
      // The trace goes on when nobody reads the program's output.
    }
  }
}
