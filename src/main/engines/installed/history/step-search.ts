import type { PlannedStep } from '../../../protocol/history';
import { birthOf, type LineSearch, scan, stackAt } from './line-search';
import type { Line } from './tape';

/** Follows a step that the agent has planned through the lines that came after it. */
export class StepSearch {
  /** For each frame of the stack at the step, the latest line that it has run, or 0. */
  readonly latest: number[];
  private readonly indexOf = new Map<number, number>();

  constructor(private readonly search: LineSearch, private readonly plan: PlannedStep) {
    this.latest = [...plan.positions];
    // A clause shares its line with the frame that encloses it, which is the one that counts.
    this.latest.forEach((position, index) => position && this.indexOf.set(position, index));
  }

  /** Where the step from this position ends, unless that is after the present. */
  async end(position: number): Promise<number | undefined> {
    const { search, search: { lines } } = this;
    const { fiber, thread } = lines.tape.line(position);
    let lastOwn = position;
    const end = await scan(lines, { from: position, to: Infinity }, (line) => {
      if (line.fiber !== fiber || line.thread !== thread) return false;
      lastOwn = line.position;
      return this.endsAt(line) && search.inScope(line);
    });
    return end ?? this.lineOfResumer(lastOwn, thread);
  }

  private endsAt(line: Line): boolean {
    const { plan: { anywhere, fromIndex = Infinity, entering, repeatingIndex, codes }, latest, indexOf } = this;
    const { previous, caller, position, site: { code } } = line;
    // A frame that began before the recording has no line to link to.
    const index = previous
      ? indexOf.get(previous)
      : codes.findIndex((one, at) => one === code && !latest[at] && !caller);
    if (index !== undefined && index >= 0) {
      indexOf.delete(previous);
      indexOf.set((latest[index] = position), index);
      return anywhere || index >= fromIndex;
    }
    if (anywhere) return true;
    if (previous) return false;
    return entering.includes(code) || (repeatingIndex !== undefined && this.repeats(line, repeatingIndex));
  }

  private repeats({ site, caller }: Line, index: number): boolean {
    if (site.code !== this.plan.codes[index]) return false;
    const { tape } = this.search.lines;
    const earlier = this.latest[index] ?? 0;
    let below = caller;
    while (below > earlier) below = tape.line(below).caller;
    return below !== earlier;
  }

  /** A fiber that runs no more lines has ended, if its thread goes on in one that is older. */
  private async lineOfResumer(position: number, thread: number): Promise<number | undefined> {
    const { search, search: { lines } } = this;
    const next = await search.first({ from: position, to: Infinity }, thread);
    const beginningOf = (at: number): number => birthOf(lines, stackAt(lines, at).at(-1)?.position ?? at);
    return next !== undefined && beginningOf(next) < beginningOf(position) ? next : undefined;
  }
}
