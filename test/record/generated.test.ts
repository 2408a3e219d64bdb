import { readFileSync } from 'node:fs';
import { afterAll, expect } from 'vitest';
import { shuffled } from '../history/generated-programs';
import { printedLines, recorded } from './support';
import { generateWorldlyProgram } from './worldly-programs';

const SEEDS = process.env.HISTORY_SEEDS?.split(',').map(Number) ?? [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const MOST_VISITS = Number(process.env.HISTORY_VISITS ?? 50);

// Threads that race a checkpoint can leave a gap of a few lines, which is a hundredth of one short program. So the
// share is taken of all their lines.
const total = { lines: 0, inGaps: 0, gaps: [] };
afterAll(() => expect(total.inGaps, JSON.stringify(total)).toBeLessThan(total.lines / 100));

// The run makes no stop, as each would be a checkpoint and leave nothing to replay.
for (const seed of SEEDS) {
  recorded(`generated program ${seed}, with threads and the outside world, is as it was`, generateWorldlyProgram(seed), async (ruby, project) => {
    expect([await ruby.start(), ruby.exitCode, ruby.stderr]).toEqual(['exited', 0, '']);
    const printed = printedLines(ruby);
    const effects = () => [ruby.stdout, readFileSync(project.path('notes'), 'utf8')];
    const firstTime = effects();
    expect(printed.length).toBeGreaterThan(10);

    // From a place in the past, a visit that is refused ends in a stop too.
    await ruby.goTo(1);
    for (const { text, position } of shuffled(printed, seed).slice(0, MOST_VISITS)) {
      await ruby.goTo(position);
      if (ruby.stop.position !== position) {
        const { gaps } = await ruby.timeline();
        expect(gaps.some(({ first, last }) => first <= position && position <= last), ruby.log).toBe(true);
        continue;
      }
      expect(await ruby.evaluate('Digest::MD5.hexdigest(seen.inspect)'), `at ${position}`).toBe(`"${text}"`);
    }
    const { start, end, gaps } = await ruby.timeline();
    expect(start).toBe(1);
    total.lines += end;
    total.inGaps += gaps.reduce((sum, { first, last }) => sum + last - first + 1, 0);
    total.gaps.push(...gaps.map((gap) => ({ seed, ...gap })));
    expect(effects()).toEqual(firstTime);
  });
}
