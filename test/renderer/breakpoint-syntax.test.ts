import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseLinePlace, parseTrigger } from '../../src/renderer/features/console/commands/breakpoint-syntax';

test('a place and its trigger are read back as they were written', () => {
  const optional = (values) => fc.option(values, { nil: undefined });
  const parts = fc.record({
    file: optional(fc.constantFrom('a.rb', 'lib/my file.rb', 'C:\\app\\é.rb', 'gifs.rb', 'v2')),
    line: fc.integer({ min: 1 }),
    column: optional(fc.integer({ min: 1 })),
    hitCondition: optional(fc.constantFrom('5', '>= 5', '% 5')),
    condition: optional(fc.constantFrom('x > 1', 'hits > 2', '(a if b)', 's == " hits 3"')),
  });
  fc.assert(fc.property(parts, ({ file, line, column, hitCondition, condition }) => {
    const place = [file, line, column].filter(Boolean).join(':');
    const words = [place, hitCondition && `hits ${hitCondition}`, condition && `if ${condition}`];
    const { target, trigger } = parseTrigger(words.filter(Boolean).join(' '));
    expect(trigger).toEqual({ condition, hitCondition });
    expect(parseLinePlace(target)).toEqual({ file, line, column });
  }), { seed: 20260101 });
});

test('a method is not a place', () => {
  expect(['Order#total', 'Shop::Order.find', 'sha256'].map(parseLinePlace)).toEqual([undefined, undefined, undefined]);
});
