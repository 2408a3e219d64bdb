import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveFrom } from '../../src/renderer/state/files/paths';
import { fromForm, toForm } from '../../src/renderer/features/launch/form';

const settings = { target: 'current', program: '', command: [], args: [], env: {}, address: '', pathMappings: [] };

test('arguments and variables come back from the form as they went in', () => {
  const word = fc.string({ unit: fc.constantFrom(...'a é😀\'"\\$#=*') });
  const env = fc.dictionary(fc.constantFrom('A', 'RAILS_ENV'), word, { noNullPrototype: true });
  fc.assert(fc.property(fc.array(word), env, (args, env) => {
    expect(fromForm(toForm({ ...settings, args, env }))).toEqual({ ...settings, args, env });
  }), { seed: 3, numRuns: 500 });
});

test.each([
  [{ args: '"open' }, /^Arguments: a quote/],
  [{ env: 'A=1\nnonsense' }, /^Environment: "nonsense"/],
  [{ target: 'command', command: ' ' }, /command to run/],
  [{ target: 'attach' }, /address/],
])('%j is refused, naming the field', (typed, message) => {
  expect(() => fromForm({ ...toForm(settings), ...typed })).toThrow(message);
});

test('typed paths resolve on either kind of system', () => {
  const posix = { home: '/home/me', separator: '/' };
  const windows = { home: 'C:\\Users\\me', separator: '\\' };
  expect(['./a/../b.rb', '~/x', '/x', '.'].map((path) => resolveFrom('/app', path, posix)))
    .toEqual(['/app/b.rb', '/home/me/x', '/x', '/app']);
  expect(['lib/b.rb', 'D:\\x'].map((path) => resolveFrom('C:\\app', path, windows)))
    .toEqual(['C:\\app\\lib\\b.rb', 'D:\\x']);
});
