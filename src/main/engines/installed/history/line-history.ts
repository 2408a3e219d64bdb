import { basename } from 'node:path';
import { UserError } from '../../../../shared/user-error';
import { Commands } from '../../../protocol';
import type { Moment, RecordedFile, Whereabouts } from '../../../protocol/history';
import type { Step } from '../../../protocol/stops';
import type { Extent, HistoryQueries, StopScope } from '../../history';
import { ChangeSearch } from './change-search';
import type { Checkpoint, Checkpoints } from './checkpoints';
import type { Copy } from './copy';
import { HitSearch } from './hit-search';
import { LineSearch, type Lines } from './line-search';
import { encodeOrder } from './orders';
import { Overview } from './overview';
import { type Answers, ProcessHistory, type RunHooks } from './process-history';
import { noteDeparture, Replays, UNSEALED } from './replays';
import { DEPARTED, type Segment, Segments } from './segments';
import { StepSearch } from './step-search';
import type { SwitchedLink } from './switched-link';
import type { Tape } from './tape';

/** Page tables and the like, which a checkpoint has even if the program has touched nothing. */
const BYTES_PER_PROCESS = 1 << 20;
/** Lets the stop be painted first. */
const SCOUT_AFTER_MS = 60;

/** A history of every recorded line. Steps are read off the tape, and what needs the program's state is a replay. */
export class LineHistory extends ProcessHistory {
  readonly reach = 'lines';
  readonly segments: Segments;
  private readonly overview: Overview;
  private scouting?: Copy;
  private scoutTimer?: NodeJS.Timeout;
  private unfinishedStep?: { step: Step; search: StepSearch };

  protected readonly answers: Answers = {
    extent: () => this.extent,
    timeline: ({ buckets }) => ({ ...this.overview.timeline(this.extent, buckets), gaps: this.segments.gaps }),
    previousLine: ({ position, scope }) => this.search(scope).previous(position),
    callingLine: ({ position, scope }) => this.search(scope).calling(position),
    previousBlockCall: ({ position, scope }) => this.search(scope).previousBlockCall(position),
    lineInScope: ({ position, scope }) => this.search(scope).nearestInScope(position),
    firstLine: ({ scope, ...stretch }) => this.search(scope).first(stretch),
    lastLine: ({ scope, ...stretch }) => this.search(scope).last(stretch),
    entryOf: ({ scope, caller, name, earlier, ...stretch }) => this.search(scope).entry(stretch, caller, name, earlier),
    endOfStep: async ({ position, scope, step }) => {
      const search = new StepSearch(this.search(scope), await this.link.request(Commands.plannedStep, undefined));
      this.unfinishedStep = { step, search };
      return search.end(position);
    },
    carriedStep: () => this.carriedStep(),
    globalVariable: ({ name }) => ({ kind: 'global', name }),
    change: ({ variable, backward, scope, ...stretch }) =>
      new ChangeSearch(this.search(scope), this.segments.all, this.replays, variable as Whereabouts)
        .find(stretch, backward),
    hits: (args) => this.hits(args),
    land: ({ position }) => this.land(position),
    returnToPresent: () => this.returnToPresent(),
  };

  constructor(
    link: SwitchedLink,
    checkpoints: Checkpoints,
    run: RunHooks,
    readonly tape: Tape,
    private readonly files: ReadonlyMap<number, RecordedFile>,
  ) {
    super(link, checkpoints, run);
    this.segments = new Segments(tape, checkpoints);
    this.overview = new Overview(tape);
  }

  override reached(moment: Moment): void {
    super.reached(moment);
    if (!moment.stop) return;
    clearTimeout(this.scoutTimer);
    this.scouting?.kill();
    // If it fails, the first step back is slower and reports the cause.
    const scout = (): unknown => this.lost || this.inPast || this.scout(moment.position - 1).catch(() => {});
    this.scoutTimer = setTimeout(scout, SCOUT_AFTER_MS).unref();
  }

  growthBy({ number }: Checkpoint): number {
    this.segments.update();
    this.overview.update();
    // The live process lists a segment only after its checkpoint is made, so that may not be there yet.
    return (this.segments.all.findLast(({ index }) => index < number)?.touchedBytes ?? 0) + BYTES_PER_PROCESS;
  }

  private get extent(): Extent {
    this.segments.update();
    const lastPosition = this.tape.counts.lines;
    const { lastStop } = this;
    const standsThere = this.link.isLive && lastStop?.stop.atLine && lastStop.position === lastPosition;
    const end = standsThere ? lastPosition : lastPosition + 1;
    return { start: this.segments.start ?? end, end, lastPosition };
  }

  private get lines(): Lines {
    return { ...this.extent, tape: this.tape, files: this.files, signal: this.searches.signal };
  }

  private get replays(): Replays {
    return new Replays(this.checkpoints, this.searches.signal);
  }

  private search(scope: StopScope): LineSearch {
    return new LineSearch(this.lines, scope);
  }

  private async hits(args: Parameters<HistoryQueries['hits']>[0]): Promise<ReturnType<HistoryQueries['hits']>> {
    const search = new HitSearch(this.lines, this.segments.all, this.replays, args);
    const found = await search.find();
    for (const reason of search.unsearched) this.onNotice?.(`A gap in the history was not searched: ${reason}.`);
    return found;
  }

  /** The same step if its frame still runs, or else a step over in the nearest frame that does. */
  private async carriedStep(): Promise<Step | undefined> {
    if (!this.unfinishedStep) return undefined;
    const { step, search: { latest } } = this.unfinishedStep;
    const origin = latest.findIndex((position, index) => index >= step.frame.index && position > 0);
    for (const position of latest.slice(Math.max(origin, 0)).filter(Boolean)) {
      const frame = await this.link.request(Commands.frameOn, { position });
      if (!frame) continue;
      const isSame = position === latest[step.frame.index] || step.kind === 'into';
      return isSame ? { ...step, frame, ...('lastCall' in step && { lastCall: undefined }) } : { kind: 'over', frame };
    }
    return undefined;
  }

  private setOut(errand: 'land' | 'scout', segment: Segment, position: number): Promise<Copy> {
    const source = this.checkpoints.waypointFor(position, segment.first) ?? segment.index;
    return this.checkpoints.copy(source, (id) => encodeOrder(id, segment, { errand, from: position, to: position }));
  }

  /** While the user looks at a stop, the way to the lines just before it is replayed. */
  private async scout(position: number): Promise<void> {
    this.segments.update();
    const segment = this.segments.holding(position);
    if (segment && !segment.gap && position > segment.first) this.scouting = await this.setOut('scout', segment, position);
  }

  private async land(position: number): Promise<void> {
    const { start } = this.extent;
    const segment = this.segments.holding(position);
    if (!segment || position < start) {
      throw new UserError('That is before the start of the history, whose oldest part was dropped to save memory.');
    }
    const gap = segment.gap ?? (position >= (segment.departsAt ?? Infinity) ? DEPARTED : undefined);
    if (gap) {
      const { file, line } = this.tape.line(position).site;
      throw new UserError(`${basename(this.files.get(file)?.path ?? '')}:${line} ran in a gap of the history: ${gap}.`);
    }
    const copy = await this.setOut('land', segment, position);
    const [word, reached] = (await this.enter(copy, position)).split(' ');
    if (word === '!unsealed') throw new UserError(UNSEALED);
    if (word !== '!landed') throw noteDeparture(segment, Math.min(Number(reached ?? position), position));
  }
}
