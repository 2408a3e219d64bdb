import { randomUUID } from 'node:crypto';
import { spawn, type IPty } from '@lydell/node-pty';
import { killedBy, type Child, type ChildListener, type Command } from './child';

/**
 * A shell leads the terminal's session, as it would for a user. If the program did, its exit would hang up on the
 * children that it forked, and would cut off output that is yet to be read. The status comes after that output.
 */
const LEADER = 'trap : INT QUIT; mark=$1; shift; "$@"; printf "%s%03d" "$mark" $?; trap "" INT QUIT; kill -STOP $$';
const STATUS_DIGITS = 3;

/** A program in a pty. */
export class TerminalChild implements Child {
  private readonly pty: IPty;
  private readonly mark = Buffer.from(`\x1b${randomUUID()}`);
  private readonly closed: Promise<void>;
  private undecided = Buffer.alloc(0);
  private reported = false;
  private open = true;

  constructor(command: Command, private readonly listener: ChildListener, size: { columns: number; rows: number }) {
    this.pty = spawn('/bin/sh', ['-c', LEADER, 'sh', this.mark.toString(), command.file, ...command.args], {
      name: 'xterm-256color',
      cols: size.columns,
      rows: size.rows,
      cwd: command.cwd,
      env: command.env,
    });
    // With an encoding the terminal erases whole UTF-8 characters, but the output arrives as text.
    this.pty.onData((text) => this.receive(Buffer.from(text)));
    this.closed = new Promise((resolve) => this.pty.onExit(({ exitCode, signal }) => {
      this.open = false;
      if (!this.reported) listener.exited(signal ? killedBy(signal) : { code: exitCode });
      resolve();
    }));
  }

  get pid(): number | undefined {
    return this.open ? this.pty.pid : undefined;
  }

  write(bytes: Uint8Array): void {
    if (this.open) this.pty.write(Buffer.from(bytes) as unknown as string);
  }

  endInput(): void {
    this.write(Buffer.from('\x04'));
  }

  interrupt(): void {
    this.write(Buffer.from('\x03'));
  }

  resize(columns: number, rows: number): void {
    if (this.open) this.pty.resize(columns, rows);
  }

  holdOutput(held: boolean): void {
    this.pty[held ? 'pause' : 'resume']();
  }

  close(): Promise<void> {
    this.pty.resume();
    if (this.open) this.pty.kill('SIGKILL');
    return this.closed;
  }

  private receive(chunk: Buffer): void {
    if (this.reported) return this.listener.output('stdout', chunk);
    const bytes = Buffer.concat([this.undecided, chunk]);
    const start = this.markIn(bytes);
    this.listener.output('stdout', bytes.subarray(0, start));
    this.undecided = bytes.subarray(start);
    const end = this.mark.length + STATUS_DIGITS;
    if (this.undecided.length < end) return;
    this.reported = true;
    this.listener.output('stdout', this.undecided.subarray(end));
    this.listener.exited({ code: Number(this.undecided.toString('latin1', this.mark.length, end)) });
  }

  /** Where the mark begins, or might once more has arrived; otherwise the length. */
  private markIn(bytes: Buffer): number {
    const whole = bytes.indexOf(this.mark);
    if (whole >= 0) return whole;
    const last = bytes.lastIndexOf(this.mark.subarray(0, 1));
    return last >= 0 && bytes.subarray(last).equals(this.mark.subarray(0, bytes.length - last)) ? last : bytes.length;
  }
}
