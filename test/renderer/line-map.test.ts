import { Text } from '@codemirror/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { followLine } from '../../src/renderer/state/files/line-map';

const text = (lines) => Text.of(lines.split('|'));
const old = text('def a|  x = 1|  save|end|def b|  y = 2|  save|end');

test.each([
  ['lines added above', '# a|# b|def a|  x = 1|  save|end|def b|  y = 2|  save|end', 7, 9, 'same'],
  ['an indentation', 'class C|  def a|    x = 1|    save|  end|  def b|    y = 2|    save|  end|end', 3, 4, 'same'],
  ['a move', 'def b|  y = 2|  save|end|def a|  x = 1|  save|end', 2, 6, 'same'],
  ['a change', 'def a|  log|  x = 5|  save|end|def b|  y = 2|  save|end', 2, 3, 'changed'],
  ['its deletion, though a twin stays', 'def a|  x = 1|end|def b|  y = 2|  save|end', 3, 3, 'gone'],
])('a line is followed through %s', (_title, edited, from, line, fate) => {
  expect(followLine(from, old, text(edited))).toEqual({ line, fate });
});

test('a line that is said to be the same has the same code', () => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c', 'end', ''), { minLength: 1, maxLength: 12 });
  fc.assert(fc.property(lines, lines, (before, after) => {
    const [from, to] = [Text.of(before), Text.of(after)];
    before.forEach((code, index) => {
      const { line, fate } = followLine(index + 1, from, to);
      expect(after[line - 1]).toEqual(fate === 'same' ? code : expect.any(String));
    });
  }), { seed: 1 });
});
