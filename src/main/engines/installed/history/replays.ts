import { UserError } from '../../../../shared/user-error';
import type { Checkpoints } from './checkpoints';
import { encodeOrder, type Order } from './orders';
import { DEPARTED, type Segment } from './segments';

export const UNSEALED = 'This system would not seal a copy of the past off from the present, so none is made.';

export interface Report {
  /** The numbers after each word that the recorder said. */
  words: Map<string, number[]>;
  /** Where the replay differed from the recording, if it did. */
  departedAt?: number;
}

/** Runs the replays of one search. */
export class Replays {
  constructor(private readonly checkpoints: Checkpoints, readonly signal: AbortSignal) {}

  /** `hear` gets what a probe's agent says, and returns true once it has heard enough. */
  async run(segment: Segment, order: Order, request?: object, hear?: (line: string) => boolean): Promise<Report> {
    const { signal } = this;
    const copy = await this.checkpoints.copy(segment.index, (id) => encodeOrder(id, segment, order));
    const words = new Map<string, number[]>();
    const kill = (): void => copy.kill();
    copy.onLine = (line) => {
      const [word = '', ...numbers] = line.slice(1).split(' ');
      if (line.startsWith('!')) words.set(word, numbers.map(Number));
      else if (hear?.(line)) {
        words.set('ended', []);
        kill();
      }
    };
    if (request) copy.send(JSON.stringify(request));
    signal.addEventListener('abort', kill);
    if (signal.aborted) kill();
    await copy.ended;
    signal.removeEventListener('abort', kill);
    signal.throwIfAborted();
    if (words.has('unsealed')) throw new UserError(UNSEALED);
    if (words.has('ended')) return { words };
    const [departedAt] = words.get('departed') ?? [];
    if (departedAt === undefined) throw new UserError('A replay of the history crashed, so the search was given up.');
    return { words, departedAt };
  }
}

/** Makes the rest of the segment a gap. The line at which a replay noticed may itself be the one that differs. */
export function noteDeparture(segment: Segment, position: number): UserError {
  segment.departsAt = Math.max(position, segment.first + 1);
  return new UserError(`That part of the past cannot be shown: ${DEPARTED} at position ${position}.`);
}
