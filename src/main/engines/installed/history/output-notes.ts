import type { Output, Tape } from './tape';

const DESCRIPTORS = { stdout: 1, stderr: 2 };
const NEWLINE = 0x0a;
/** A note is never matched if its write went elsewhere, as after `$stdout.reopen`. */
const MOST_SKIPPED = 64;

export interface Piece {
  bytes: Buffer;
  /** Absent for the rest of an earlier write, and for what another process or a C library wrote. */
  position?: number;
}

/** Tells which line wrote what. The recorder notes how each write begins, and the bytes themselves come by a pipe. */
export class OutputNotes {
  private read = 0;
  private readonly waiting: Record<string, Output[]> = { stdout: [], stderr: [] };
  /** How many bytes of the last matched write are still to come. */
  private readonly owed: Record<string, number> = { stdout: 0, stderr: 0 };

  /** A terminal is one stream, in which each newline has gained a carriage return. */
  constructor(private readonly tape: Tape, private readonly isTerminal: boolean) {}

  split(stream: 'stdout' | 'stderr', bytes: Buffer): Piece[] {
    const notes = this.notesFor(stream);
    const pieces: Piece[] = [];
    let [begun, position, matched] = [0, undefined as number | undefined, 0];
    let at = this.owed[stream] ?? 0;
    for (let index = 0; index < notes.length && at < bytes.length && index - matched < MOST_SKIPPED; index++) {
      const note = notes[index] as Output;
      const found = this.find(note, bytes, at);
      if (found < 0) continue;
      matched = index + 1;
      at = found + note.length;
      if (note.position === position) continue;
      if (found > begun) pieces.push({ bytes: bytes.subarray(begun, found), position });
      [begun, position] = [found, note.position];
    }
    notes.splice(0, matched > 0 || notes.length < 2 * MOST_SKIPPED || at >= bytes.length ? matched : MOST_SKIPPED);
    this.owed[stream] = Math.max(0, at - bytes.length);
    return [...pieces, { bytes: bytes.subarray(begun), position }];
  }

  private notesFor(stream: 'stdout' | 'stderr'): Output[] {
    const { outputs } = this.tape.counts;
    for (const note of this.tape.outputs(this.read, outputs)) {
      const name = this.isTerminal || note.descriptor === DESCRIPTORS.stdout ? 'stdout' : 'stderr';
      if (note.length > 0) this.waiting[name]?.push(note);
    }
    this.read = outputs;
    return this.waiting[stream] ?? [];
  }

  private find({ start }: Output, bytes: Buffer, at: number): number {
    const newline = start.indexOf(NEWLINE);
    const beginning = this.isTerminal && newline >= 0 ? Buffer.concat([start.subarray(0, newline), Buffer.from('\r')]) : start;
    const visible = beginning.subarray(0, bytes.length - at);
    return visible.equals(bytes.subarray(at, at + visible.length)) ? at : bytes.indexOf(beginning, at);
  }
}
