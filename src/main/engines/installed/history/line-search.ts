import { setImmediate } from 'node:timers/promises';
import type { RecordedFile } from '../../../protocol/history';
import type { StopScope, Stretch } from '../../history';
import type { Line, Site, Tape } from './tape';

const LINES_BETWEEN_YIELDS = 1 << 17;
const BLOCK_LABEL = /^block (?:\((\d+) levels\) )?in /;

/** The lines that are kept, and the means to give up a long scan of them. */
export interface Lines {
  tape: Tape;
  files: ReadonlyMap<number, RecordedFile>;
  start: number;
  lastPosition: number;
  signal: AbortSignal;
}

/** The first line of the stretch that passes the test, or the last. */
export async function scan(
  { tape, start, lastPosition, signal }: Lines,
  { from, to }: Stretch,
  test: (line: Line) => boolean,
  backward = false,
): Promise<number | undefined> {
  const [first, last] = [Math.max(from + 1, start), Math.min(to, lastPosition)];
  for (let done = 0; done <= last - first; done++) {
    const position = backward ? last - done : first + done;
    if (test(tape.line(position))) return position;
    if (done % LINES_BETWEEN_YIELDS !== LINES_BETWEEN_YIELDS - 1) continue;
    await setImmediate();
    signal.throwIfAborted();
  }
  return undefined;
}

/** The line at a position, and those that its callers are on, as far as they are kept. */
export function stackAt({ tape, start }: Lines, position: number): Line[] {
  const stack: Line[] = [];
  for (let at = position; at >= start; at = stack.at(-1)?.caller ?? 0) stack.push(tape.line(at));
  return stack;
}

/** The position of the first line that a line's frame ran, or of the earliest that is kept. */
export function birthOf({ tape, start }: Lines, position: number): number {
  let line = tape.line(position);
  while (line.previous >= start) line = tape.line(line.previous);
  return line.position;
}

/** Ruby labels a block by what it is written in, and how many blocks deep. */
function nesting({ label }: Site): { level: number; base: string } {
  const [prefix = '', levels = 1] = BLOCK_LABEL.exec(label) ?? [];
  return { level: prefix ? Number(levels) : 0, base: label.slice(prefix.length) };
}

function isWrittenIn(block: Site, outer: Site): boolean {
  const [inner, around] = [nesting(block), nesting(outer)];
  return block.file === outer.file && inner.level === around.level + 1 && inner.base === around.base;
}

/** Finds the lines that steps back lead to, in the tape's list of lines. */
export class LineSearch {
  private readonly tape: Tape;

  constructor(readonly lines: Lines, private readonly scope: StopScope) {
    this.tape = lines.tape;
  }

  inScope({ site }: Line): boolean {
    const file = this.lines.files.get(site.file);
    if (!file || site.line < 1 || site.line > (file.lastLine ?? Infinity)) return false;
    return !file.library || this.scope.libraries || this.scope.paths.includes(file.path);
  }

  first(stretch: Stretch, thread?: number): Promise<number | undefined> {
    return scan(this.lines, stretch, (line) => line.thread === (thread ?? line.thread) && this.inScope(line));
  }

  last(stretch: Stretch, thread?: number): Promise<number | undefined> {
    return scan(this.lines, stretch, (line) => line.thread === (thread ?? line.thread) && this.inScope(line), true);
  }

  async previous(position: number): Promise<number | undefined> {
    if (position < this.lines.start) return undefined;
    const { thread } = this.tape.line(position);
    let { previous } = this.tape.line(position);
    while (previous >= this.lines.start && !this.inScope(this.tape.line(previous))) {
      ({ previous } = this.tape.line(previous));
    }
    const earlier = { from: 0, to: position - 1 };
    return (previous || this.calling(position)) ?? (await this.last(earlier, thread)) ?? this.last(earlier);
  }

  calling(position: number): number | undefined {
    return position < this.lines.start ? undefined : this.runningInScope(this.tape.line(position).caller);
  }

  /** The position itself if its line is in scope, or else that of its nearest caller in scope. */
  runningInScope(position: number): number | undefined {
    for (let at = position; at > 0; at = this.tape.line(at).caller) {
      if (at < this.lines.start || this.inScope(this.tape.line(at))) return at;
    }
    return undefined;
  }

  async nearestInScope(position: number): Promise<number | undefined> {
    if (position > this.lines.lastPosition) return undefined;
    return this.runningInScope(position) ?? (await this.last({ from: 0, to: position })) ??
      this.first({ from: position, to: Infinity });
  }

  /** In a block, its invocation before this one. Elsewhere, the last block invocation since the frame's last line. */
  async previousBlockCall(position: number): Promise<number | undefined> {
    const { lines } = this;
    const [here, ...callers] = stackAt(lines, position);
    if (!here) return undefined;
    const lastInvocation = (stretch: Stretch, test: (site: Site) => boolean): Promise<number | undefined> =>
      scan(lines, stretch, ({ previous, thread, site }) => !previous && thread === here.thread && test(site), true);

    if (nesting(here.site).level === 0) {
      const since = { from: here.previous || position, to: position - 1 };
      return (await lastInvocation(since, (site) => isWrittenIn(site, here.site))) ?? this.previous(position);
    }
    const since = callers.find(({ site }) => isWrittenIn(here.site, site))?.position;
    const own = birthOf(lines, position);
    const earlier = await lastInvocation({ from: since ?? 0, to: own - 1 }, ({ code }) => code === here.site.code);
    return earlier ?? since ?? this.calling(own);
  }

  entry(stretch: Stretch, caller: number, name: string, earlier: number): Promise<number | undefined> {
    let calls = 0;
    return scan(this.lines, stretch, (line) =>
      !line.previous && line.site.label === name && this.runningInScope(line.caller) === caller && calls++ === earlier);
  }
}
