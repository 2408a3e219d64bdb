import { UserError } from '../../../../shared/user-error';
import type { Whereabouts } from '../../../protocol/history';
import type { Change, Hit, Stretch } from '../../history';
import { birthOf, type LineSearch, scan } from './line-search';
import type { FrameLife } from './orders';
import { noteDeparture, type Replays } from './replays';
import type { Segment } from './segments';

const NARROWING = 32;
const ANY_STRIDE = 2 ** 40;
const ABSENT = 0;

/** `owner` is the line that a captured local's frame was on, if that frame was running. */
type Sighting = Change & { owner: number };

/** What one replay saw of the variable. The values are fingerprints. */
interface Watch {
  segment: Segment;
  begin: number;
  beginOwner: number;
  final: number;
  /** The line that was running after the last event, and the value when the replay could go no further. */
  finalRunning: number;
  tail: number;
  sighting?: Sighting;
}

/** Finds where a variable changed, by having the recorder compare it at each event of an exact replay. */
export class ChangeSearch {
  private frame?: FrameLife;

  constructor(
    private readonly search: LineSearch,
    private readonly segments: Segment[],
    private readonly replays: Replays,
    private readonly variable: Whereabouts,
  ) {}

  async find({ from, to }: Stretch, backward: boolean): Promise<Change | undefined> {
    for (const rest = { from, to }; rest.from < rest.to;) {
      const change = await this.next(rest, backward);
      if (!change || change.created || !(await this.isOnlyRecast(change))) return change;
      if (backward) rest.to = change.seenAt - 1;
      else rest.from = change.seenAt;
    }
    return undefined;
  }

  /** Reading or saving a record gives a column another object, though its value stays the same. */
  private async isOnlyRecast({ seenAt }: Change): Promise<boolean> {
    if (this.variable.kind !== 'column') return false;
    const before = await this.columnAt(seenAt - 1);
    return before !== undefined && before === (await this.columnAt(seenAt));
  }

  /** After the last line, that is at the stop which followed it. */
  private async columnAt(position: number): Promise<string | undefined> {
    const segment = this.segments.findLast(({ first }) => first <= position);
    if (!segment || segment.gap) return undefined;
    let text: string | undefined;
    const order = { errand: 'probe', from: Math.min(position, segment.last), to: position } as const;
    const hear = (line: string): boolean => (text = (JSON.parse(line) as Hit).log) !== undefined;
    const { replays, variable: column } = this;
    await replays.run(segment, order, { column }, hear).catch(() => replays.signal.throwIfAborted());
    return text;
  }

  private async next(stretch: Stretch, backward: boolean): Promise<Change | undefined> {
    const { variable, search } = this;
    const frame = (this.frame = await this.lifeOfFrame());
    const birth = frame && search.lines.tape.line(frame.born);
    const created = birth && !birth.previous && stretch.from < birth.position && birth.position <= stretch.to
      ? { seenAt: birth.position, writer: search.calling(birth.position) ?? birth.position, created: true }
      : undefined;
    // With no caller, the frame may be older than the recording.
    const from = created && birth?.caller ? created.seenAt : stretch.from;
    if (!backward && from > stretch.from) return created;

    const found = from < stretch.to ? await this.nearest({ from, to: stretch.to }, backward) : undefined;
    if (found?.created && found.owner && !frame) {
      // The local was only moving to the heap, out of a frame that is now known.
      variable.position = found.owner;
      return this.next(stretch, backward);
    }
    if (!found || (found.created && found.seenAt === created?.seenAt)) return created;
    const { seenAt } = found;
    return { seenAt, writer: search.runningInScope(found.writer) ?? seenAt, created: found.created };
  }

  private async lifeOfFrame(): Promise<FrameLife | undefined> {
    const { variable: { position }, search: { lines } } = this;
    if (!position || position < lines.start) return undefined;
    const { depth, fiber } = lines.tape.line(position);
    const died = await scan(lines, { from: position, to: Infinity }, (line) =>
      line.fiber === fiber && (line.depth < depth || (line.depth === depth && !line.previous)));
    return { fiber, depth, born: birthOf(lines, position), died: died ?? lines.lastPosition + 1 };
  }

  private async nearest(stretch: Stretch, backward: boolean): Promise<Sighting | undefined> {
    const { from, to } = stretch;
    const segments = this.segments.filter(({ gap, first, last }) => !gap && first <= to && last >= from);
    let neighbour: Watch | undefined;
    for (const segment of backward ? segments.reverse() : segments) {
      const watch = await this.watch(segment, stretch, ANY_STRIDE, backward);
      const [before, after] = backward ? [watch, neighbour] : [neighbour, watch];
      const between = before && this.between(before, after, stretch);
      if (between ?? watch.sighting) return between ?? watch.sighting;
      neighbour = watch;
    }
    return backward ? undefined : neighbour && this.between(neighbour, undefined, stretch);
  }

  /** A change after one segment's last event shows at the next checkpoint, or at the program's end. */
  private between(before: Watch, after: Watch | undefined, { to }: Stretch): Sighting | undefined {
    const { segment: { last, index }, final, tail, finalRunning } = before;
    const isEnd = !after && before.segment === this.segments.at(-1) && to > last;
    const now = after?.begin ?? (isEnd ? tail : final);
    if (now === ABSENT || now === final) return undefined;

    const gap = this.segments.find((one) => one.gap && one.index > index && one.index < (after?.segment.index ?? 0));
    if (gap) throw new UserError(`It changed in a gap of the history, where ${gap.gap}.`);
    const writer = (tail === now ? finalRunning : after?.segment.running) || finalRunning || last;
    return { seenAt: last + 1, writer, created: final === ABSENT, owner: after?.beginOwner ?? 0 };
  }

  private async watch(segment: Segment, { from, to }: Stretch, stride: number, backward: boolean): Promise<Watch> {
    const { variable, frame } = this;
    const { words, departedAt } = await this.replays.run(segment, { errand: 'watch', from, to, stride, variable, frame });
    if (departedAt !== undefined) throw noteDeparture(segment, departedAt);
    const [begin = ABSENT, beginOwner = 0] = words.get('begin') ?? [];
    const [final = ABSENT, finalRunning = 0] = words.get('final') ?? [];
    const [tail = ABSENT] = words.get('tail') ?? [];
    const watch = { segment, begin, beginOwner, final, finalRunning, tail };

    const [since = 0, seenAt, writer = 0, created, exact, owner = 0] = words.get(backward ? 'last' : 'first') ?? [];
    if (seenAt === undefined) return watch;
    if (exact) return { ...watch, sighting: { seenAt, writer, created: created === 1, owner } };
    const shorter = Math.floor((seenAt - since) / NARROWING);
    const closer = await this.watch(segment, { from: since, to: seenAt }, shorter, backward);
    return { ...watch, sighting: closer.sighting };
  }
}
