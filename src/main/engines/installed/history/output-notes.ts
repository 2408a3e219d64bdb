import type { Output, Tape } from './tape';

const DESCRIPTORS = { stdout: 1, stderr: 2 };
const NEWLINE = 0x0a;
/** A note is never matched if its write went elsewhere, as after `$stdout.reopen`. */
const LOOK_AHEAD = 32;

interface Queue {
  all: Output[];
  next: number;
}

export interface Piece {
  bytes: Buffer;
  /** Absent for the rest of an earlier write, and for what another process or a C library wrote. */
  position?: number;
}

/** Tells which line wrote what. The recorder notes how each write begins, and the bytes themselves come by a pipe. */
export class OutputNotes {
  private read = 0;
  private readonly waiting: Record<'stdout' | 'stderr', Queue> =
    { stdout: { all: [], next: 0 }, stderr: { all: [], next: 0 } };
  /** How many bytes of the last matched write are still to come. */
  private readonly owed: Record<string, number> = { stdout: 0, stderr: 0 };

  /** A terminal is one stream, in which each newline has gained a carriage return. */
  constructor(private readonly tape: Tape, private readonly isTerminal: boolean) {}

  split(stream: 'stdout' | 'stderr', bytes: Buffer): Piece[] {
    const notes = this.notesFor(stream);
    const pieces: Piece[] = [];
    let [begun, position] = [0, undefined as number | undefined];
    let at = this.owed[stream] ?? 0;
    for (let next; at < bytes.length && (next = this.take(notes, bytes, at));) {
      at = next.at + next.note.length;
      if (next.note.position === position) continue;
      if (next.at > begun) pieces.push({ bytes: bytes.subarray(begun, next.at), position });
      [begun, position] = [next.at, next.note.position];
    }
    this.owed[stream] = Math.max(0, at - bytes.length);
    return [...pieces, { bytes: bytes.subarray(begun), position }];
  }

  /** The note whose write comes first. Two threads may write in another order than they were noted in. */
  private take(notes: Queue, bytes: Buffer, from: number): { note: Output; at: number } | undefined {
    let best: { note: Output; at: number; index: number } | undefined;
    for (let index = notes.next; index < notes.next + LOOK_AHEAD && best?.at !== from; index++) {
      const note = notes.all[index];
      const at = note ? this.find(note, bytes, from) : -1;
      if (note && at >= 0 && at < (best?.at ?? Infinity)) best = { note, at, index };
    }
    if (!best) {
      if (notes.all.length - notes.next > LOOK_AHEAD) notes.next++;
      return undefined;
    }
    // Those that were passed over stay first in line, unless so many are that they will never be matched.
    notes.all.copyWithin(notes.next + 1, notes.next, best.index);
    notes.next += best.index - notes.next > LOOK_AHEAD / 2 ? 2 : 1;
    return best;
  }

  private notesFor(stream: 'stdout' | 'stderr'): Queue {
    const { outputs } = this.tape.counts;
    for (const note of this.tape.outputs(this.read, outputs)) {
      const name = this.isTerminal || note.descriptor === DESCRIPTORS.stdout ? 'stdout' : 'stderr';
      if (note.length > 0) this.waiting[name].all.push(note);
    }
    this.read = outputs;
    const queue = this.waiting[stream];
    queue.all.splice(0, queue.next);
    queue.next = 0;
    return queue;
  }

  private find({ start }: Output, bytes: Buffer, at: number): number {
    const newline = start.indexOf(NEWLINE);
    const isChanged = this.isTerminal && newline >= 0;
    const beginning = isChanged ? Buffer.concat([start.subarray(0, newline), Buffer.from('\r')]) : start;
    const visible = beginning.subarray(0, bytes.length - at);
    return visible.equals(bytes.subarray(at, at + visible.length)) ? at : bytes.indexOf(beginning, at);
  }
}
