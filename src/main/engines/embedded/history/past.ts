import type { Stretch } from '../../history';
import type { ControlFrames } from '../vm/control-frames';
import type { RubyProcess } from '../worker/ruby-process';
import type { WatchedLines } from '../worker/step-watch';
import type { Checkpoint } from './checkpoints';
import { ABANDON, Departure, HistoryError } from './errors';
import type { Recorder } from './recorder';
import { type Observer, Replay } from './replay';
import type { TravelState } from './travel-state';

/** The part of a stretch that one replay covers. */
export interface Leg extends Stretch {
  start: Checkpoint;
}

type LineTest = (context: number, frame: number) => boolean;

/** Replays parts of the recording, while the live program is at rest or has ended. */
export class Past {
  /** The VM's memory is still as it came to rest. */
  intact = false;
  readonly frames: ControlFrames;

  constructor(
    readonly ruby: RubyProcess,
    readonly recorder: Recorder,
    readonly travel: TravelState,
    private readonly poll: () => void,
  ) {
    this.frames = ruby.frames;
  }

  /** In order, or from last to first. A stretch that reaches past the last line includes what followed that line. */
  legs({ from, to }: Stretch, backward = false): Leg[] {
    const { all } = this.recorder.checkpoints;
    const legs = all.flatMap((start, index) => {
      const end = all[index + 1]?.position ?? Infinity;
      const isPresent = index === all.length - 1 && !this.recorder.ended;
      const overlaps = start.position < to && end >= from && from < to && !isPresent;
      return overlaps ? [{ start, from: Math.max(from, start.position), to: Math.min(to, end + 1) }] : [];
    });
    return backward ? legs.reverse() : legs;
  }

  begin(start: Checkpoint, observer: Observer): Replay {
    this.poll();
    this.intact = false;
    const replay = new Replay(this.ruby, this.recorder, this.travel, start, observer, this.poll);
    replay.prepare();
    return replay;
  }

  /** Runs until the observer has seen enough or the next checkpoint is reached. */
  finish(replay: Replay): void {
    try {
      if (!replay.atEnd || replay.errandDue) this.ruby.run(replay.start.stack);
      if (!replay.atEnd && replay.progress.journalOffset !== this.recorder.journal.length) {
        throw new Departure(this.ruby.memory.position);
      }
    } catch (error) {
      if (error !== ABANDON) throw error;
    }
  }

  /** Shows the lines of a leg, those in `lines` at least, until `see` returns true. */
  scan({ start, from, to }: Leg, lines: WatchedLines | undefined, see: LineTest, more: Observer = {}): void {
    const { memory } = this.ruby;
    this.finish(this.begin(start, {
      ...more,
      lines,
      wakeAt: to,
      line(context, frame) {
        if ((memory.position > from && see(context, frame)) || memory.position >= to) throw ABANDON;
      },
    }));
  }

  firstLine(stretch: Stretch, lines: WatchedLines, test: LineTest): number | undefined {
    let found: number | undefined;
    for (const leg of this.legs(stretch)) {
      this.scan(leg, lines, (context, frame) => test(context, frame) && (found = this.ruby.memory.position) > 0);
      if (found !== undefined) break;
    }
    return found;
  }

  lastLine(stretch: Stretch, lines: WatchedLines, test: LineTest): number | undefined {
    let found: number | undefined;
    for (const leg of this.legs(stretch, true)) {
      this.scan(leg, lines, (context, frame) => {
        if (test(context, frame)) found = this.ruby.memory.position;
        return false;
      });
      if (found !== undefined) break;
    }
    return found;
  }

  checkpointBefore(position: number): Checkpoint {
    const start = this.recorder.checkpoints.before(position);
    if (start) return start;
    throw new HistoryError('That is before the start of the history, whose oldest part was dropped to save memory.');
  }

  /** Looks at the VM just before a line runs. */
  at<Result>(position: number, look: (context: number, frame: number) => Result): Result {
    const { machine, memory } = this.ruby;
    // The VM may be there already, as it is at the first step back from a stop.
    const running = this.intact && memory.position === position && this.frames.running(machine.context);
    if (running && this.frames.position(running) === position) return look(machine.context, running);

    const results: Result[] = [];
    const leg = { start: this.checkpointBefore(position), from: position - 1, to: position };
    this.scan(leg, undefined, (context, frame) => results.push(look(context, frame)) > 0);
    if (results.length === 0) throw new Departure(position);
    return results[0] as Result;
  }
}
