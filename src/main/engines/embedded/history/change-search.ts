import type { Change, Stretch } from '../../history';
import { Frame } from '../vm/cruby-layout';
import { State, Watch } from '../vm/host-abi';
import { setInterrupt } from '../vm/interrupts';
import { ALL_LINES } from '../worker/step-watch';
import { Fingerprint } from './fingerprint';
import type { LineSearch } from './line-search';
import type { Leg, Past } from './past';
import type { TrackedVariable } from './variables';

/** A large value is read only once in so many lines that it costs about this many words a line. */
const WORDS_PER_LINE = 128;
const NARROWING = 32;
const ABSENT = -1;

/** Somewhere in this stretch the variable changed. */
interface Sighting extends Leg {
  created: boolean;
}

/** Finds where a variable changed, by comparing it at each line of an exact replay. */
export class ChangeSearch {
  private readonly fingerprint: Fingerprint;

  constructor(
    private readonly past: Past,
    private readonly lines: LineSearch,
    private readonly variable: TrackedVariable,
  ) {
    this.fingerprint = new Fingerprint(past.ruby.memory);
  }

  find({ from, to }: Stretch, backward: boolean): Change | undefined {
    const { variable, past } = this;
    // What its place held before it was born is some other variable.
    const unexplored = { from: backward ? to : from, to: variable.anchor };
    for (const leg of unexplored.from < unexplored.to ? past.legs(unexplored, true) : []) {
      if (variable.bornAt === undefined) this.sightings(leg, Infinity);
    }

    for (const leg of past.legs({ from: Math.max(from, (variable.bornAt ?? 1) - 1), to }, backward)) {
      const sighting = this.pinpoint(leg, Infinity, backward);
      if (sighting) return { seenAt: sighting.to, writer: this.writer(sighting), created: sighting.created };
    }
    return undefined;
  }

  private pinpoint(leg: Leg, longestStride: number, backward: boolean): Sighting | undefined {
    const sighting = this.sightings(leg, longestStride).at(backward ? -1 : 0);
    const length = sighting ? sighting.to - sighting.from : 0;
    return sighting && length > 1 ? this.pinpoint(sighting, Math.floor(length / NARROWING), backward) : sighting;
  }

  /** The first and the last in the leg, since the variable's birth. */
  private sightings(leg: Leg, longestStride: number): Sighting[] {
    const { past, variable } = this;
    const { memory } = past.ruby;
    variable.prepare?.(past, leg);
    let found: Sighting[] = [];
    let [last, lastAt, nextAt] = [ABSENT, leg.from, leg.from];

    const look = (position: number, reborn: boolean): void => {
      const now = this.read();
      const created = reborn || (last === ABSENT && now !== ABSENT && position <= variable.anchor);
      if (position > leg.from && (created || (now !== last && now !== ABSENT))) {
        const sighting = { start: leg.start, from: reborn ? position - 1 : lastAt, to: position, created };
        found = created ? [sighting] : [found[0] ?? sighting, sighting];
      }
      [last, lastAt] = [now, position];
      nextAt = position + (now === ABSENT ? 0 : Math.min(longestStride, this.fingerprint.cost / WORDS_PER_LINE));
    };

    past.scan({ ...leg, from: leg.from - 1 }, ALL_LINES, (_context, frame) => {
      const reborn = variable.reborn?.(frame) ?? false;
      if (reborn || memory.position >= Math.min(nextAt, leg.to)) look(memory.position, reborn);
      return false;
    }, { restored: () => look(leg.start.position, false) });
    // What the last line of the leg did before the next checkpoint was taken.
    const next = past.recorder.checkpoints.after(leg.start);
    if (next && next.position < leg.to) {
      if (lastAt < next.position) look(next.position, false);
      past.recorder.checkpoints.restore(next);
      look(next.position + 1, false);
    }

    const birth = found[0]?.created && found[0].to - found[0].from === 1 ? found[0].to : undefined;
    variable.bornAt ??= birth;
    return found;
  }

  /**
   * Between two lines, a method may return and its caller go on, as in `x = compute`. The VM checks for interrupts
   * just before each return, so looking at each check finds the frame that was running at the change.
   */
  private writer({ start, from, to, created }: Sighting): number {
    const { past, lines } = this;
    const { memory, machine } = past.ruby;
    let [writer, last] = [from, ABSENT];
    const look = (frame: number): void => {
      const now = this.read();
      if (now !== last) writer = lines.runningInScope(machine.context, frame) ?? writer;
      last = now;
    };
    const begin = (): void => {
      last = this.read();
      memory.setWord(Watch.checks, 1);
      setInterrupt(memory, 'sudden');
    };

    past.scan({ start, from: from - 1, to }, ALL_LINES, (context, frame) => {
      if (memory.position === from) begin();
      if (memory.position !== to) return false;
      const previous = past.frames.widen(memory.word(State.previousStamp));
      const ownPrevious = previous > 0 && lines.runningInScope(context, frame) === to;
      if (created && this.variable.reborn?.(frame)) writer = lines.runningInScope(context, frame + Frame.size) ?? to;
      else if (!ownPrevious) look(frame + Frame.size);
      else if (this.read() !== last) writer = previous;
      return true;
    }, {
      restored: () => void (start.position === from && begin()),
      checked: () => void (memory.word(Watch.checks) && look(past.frames.innermost(machine.context))),
    });
    return Math.max(writer, 1);
  }

  private read(): number {
    const value = this.variable.read();
    return value === undefined ? ABSENT : this.fingerprint.of(value);
  }
}
