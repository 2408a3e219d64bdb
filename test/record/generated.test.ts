import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { shuffled } from '../history/generated-programs';
import { printedLines, recorded } from './support';
import { generateWorldlyProgram } from './worldly-programs';

const SEEDS = process.env.HISTORY_SEEDS?.split(',').map(Number) ?? [1, 2, 3, 4];
const MOST_VISITS = Number(process.env.HISTORY_VISITS ?? 50);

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
    expect(gaps.reduce((sum, { first, last }) => sum + last - first + 1, 0)).toBeLessThan(end / 100);
    expect(effects()).toEqual(firstTime);
  });
}
