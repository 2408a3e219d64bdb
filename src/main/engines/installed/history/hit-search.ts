import type { HistoryQueries, Hit, Stretch } from '../../history';
import { type Lines, scan } from './line-search';
import { noteDeparture, type Replays } from './replays';
import { DEPARTED, type Segment } from './segments';

type Arguments = Parameters<HistoryQueries['hits']>[0];

/**
 * Finds where breakpoints would have been hit, by having the agent set them in a replay. That shifts the heap, so the
 * collector may close a file at another moment than it did. The search then goes on from a fresh, exact replay.
 */
export class HitSearch {
  /** Why lines that may have had hits could not be searched. */
  readonly unsearched = new Set<string>();
  /** The files in which a hit can be, unless that is anywhere. */
  private readonly candidates?: Set<number>;

  constructor(
    private readonly lines: Lines,
    private readonly segments: Segment[],
    private readonly replays: Replays,
    private readonly args: Arguments,
  ) {
    this.candidates = this.candidateFiles();
  }

  /** Searches from one checkpoint to the next, until it has found something. */
  async find(): Promise<ReturnType<HistoryQueries['hits']>> {
    const { segments, args, args: { backward } } = this;
    let { from, to } = args;
    while (from < to) {
      const leg = backward
        ? { from: Math.max(from, segments.findLast(({ first }) => first < to)?.first ?? from), to }
        : { from, to: Math.min(to, segments.find(({ first }) => first > from)?.first ?? to) };
      const hits: Hit[] = [];
      for (const segment of segments) {
        if (segment.first <= leg.to && segment.last >= leg.from) await this.search(segment, leg, hits);
      }
      if (backward) to = leg.from;
      else from = leg.to;
      if (hits.length > 0) return backward ? { from: to, to: args.to, hits } : { from: args.from, to: from, hits };
    }
    return { from: args.from, to: args.to, hits: [] };
  }

  /** With `firstOnly`, it shortens the leg to the first hit that stops. */
  private async search(segment: Segment, leg: Stretch, hits: Hit[]): Promise<void> {
    const { candidates, args: { breakpoints, firstOnly } } = this;
    const own = { from: Math.max(leg.from, segment.first - 1), to: Math.min(leg.to, segment.last) };
    const firstCandidate = candidates && (await scan(this.lines, own, ({ site }) => candidates.has(site.file)));
    if (candidates && firstCandidate === undefined) return;
    if (segment.gap) return void (own.from < own.to && this.unsearched.add(segment.gap));

    // A condition alone is evaluated where the probe begins.
    let from = breakpoints.conditions.length > 0 ? leg.to : firstCandidate ?? leg.from;
    for (let searched = leg.from; from <= Math.min(leg.to, segment.last);) {
      const found: Hit[] = [];
      const { departedAt } = await this.replays.run(segment, { errand: 'probe', from, to: leg.to }, breakpoints, (line) => {
        const hit = JSON.parse(line) as Hit;
        // The next checkpoint's first line is for that one to judge.
        if (hit.at > searched && hit.at <= leg.to && hit.position <= segment.last) found.push(hit);
        if (firstOnly && hit === found.at(-1) && hit.log === undefined) leg.to = hit.at;
        return hit.at > leg.to;
      });
      if (departedAt !== undefined && departedAt < from) {
        noteDeparture(segment, departedAt);
        return void this.unsearched.add(DEPARTED);
      }
      searched = departedAt === undefined ? Infinity : Math.max(departedAt - 1, from);
      for (const hit of found) if (hit.at <= searched) hits.push(hit);
      from = searched + 1;
    }
  }

  private candidateFiles(): Set<number> | undefined {
    const { lines, methods, raises, conditions } = this.args.breakpoints;
    if (methods.length + conditions.length + Object.keys(raises).length > 0) return undefined;
    const recorded = [...this.lines.files.values()];
    const files = lines.map(({ path }) => recorded.find((file) => file.path === path && !file.library)?.id);
    return files.every((id) => id !== undefined) ? new Set(files) : undefined;
  }
}
