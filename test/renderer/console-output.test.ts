import { expect, test } from 'vitest';
import { wrapInspect } from '../../src/renderer/features/console/repl/wrap';
import { ProgramColours } from '../../src/renderer/ui/terminal/program-colours';
import { rubyIn } from '../../src/shared/ruby-in-file';

test('a long inspect breaks between items, and never inside a String', () => {
  const text = '[#<Order id: 1, note: "a, b, c, d, e", tags: {1=>2}>, #<Order id: 2>]';
  expect(wrapInspect(text, 40, 3).split('\n')).toEqual([
    '[#<Order id: 1,', '     note: "a, b, c, d, e",', '     tags: {1=>2}>, #<Order id: 2>]',
  ]);
  expect(wrapInspect(text, 100, 3)).toBe(text);
});

test("a program's colours are drawn, even when split, and its other escapes are spelled out", () => {
  const colours = new ProgramColours();
  expect(colours.render('a\x1b[1;3')).toBe('a');
  expect(colours.render('6mSQL')).toBe('\x1b[1;36mSQL\x1b[0m');
  expect(colours.render('\x1b[0m \x1b[2J\x1b[8m\x1b]0;title\x07\x1b')).toBe(' \\e[2J\\e[8m\\e]0;title\\u0007');
  expect(colours.end()).toBe('\\e');
});

test("a template's Ruby stays where it stands", () => {
  expect(rubyIn('a.html.erb', '<p><%= a.b -%>\n<%# no %><%% no %><% c %>')).toBe('       a.b ;  \n                     c ; ');
});
