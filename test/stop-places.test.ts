import { expect, test } from 'vitest';
import { findStopPlaces } from '../src/main/analysis/stop-places';

const SOURCE = [
  '# comment',
  'def total(items)',
  '  items',
  '    .map { |item| item.price }',
  '    .sum',
  'rescue TypeError',
  '  0',
  'end',
  'if ready?(1) then go',
  'elsif late?',
  '  "😀".then { |a| a.each { |b| b } }',
  'else',
  '  puts fib(n - 1) + fib(twice(n)) if show?',
  'end',
  'report(',
  '  (1 + 2)',
  ')',
].join('\n');

test('a line resolves to its statement, to the one it continues, or to the next', async () => {
  const places = await findStopPlaces(SOURCE);
  const lines = Array.from({ length: 17 }, (_, index) => places.resolve(index + 1)?.line);
  expect(lines).toEqual([2, 2, 3, 3, 3, 7, 7, 9, 9, 10, 11, 13, 13, 15, 15, 15, undefined]);
  expect(places.statementLines(3)).toEqual([3, 4]);
  expect(places.statementLines(9)).toEqual([9, 9]);
});

test('each block on a line has a position, in UTF-16 columns', async () => {
  const places = await findStopPlaces(SOURCE);
  expect(places.positions(11).map(({ column }) => column)).toEqual([3, 19, 32]);
  expect([3, 14, 19, 32].map((column) => places.resolve(11, column).block)).toEqual([undefined, 0, 0, 1]);
  expect(places.positions(4)).toEqual([{ line: 4, column: 19 }]);
  expect(places.resolve(4, 19)).toEqual({ line: 4, column: 19, block: 0 });
});

test('calls are listed as they run', async () => {
  const calls = (await findStopPlaces(SOURCE)).calls(13);
  expect(calls.map(({ name, earlier }) => `${name} ${earlier}`)).toEqual([
    'show? 0', 'n 0', 'fib 0', 'n 1', 'twice 0', 'fib 1', 'puts 0',
  ]);
});

test('text that is not Ruby has no places', async () => {
  expect(await findStopPlaces('<%= def %>')).toBeUndefined();
});
