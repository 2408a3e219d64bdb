import xterm from '@xterm/xterm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { previewTokens } from '../../src/renderer/ui/preview-tokens';
import { highlightRuby } from '../../src/renderer/features/console/repl/highlight';
import { layOut } from '../../src/renderer/ui/terminal/input-layout';
import { keyOf } from '../../src/renderer/ui/terminal/keys';
import { edits, lineOf, moveRow } from '../../src/renderer/ui/terminal/line-edits';
import { render } from '../../src/renderer/ui/terminal/styled-text';
import { currentUnicode } from '../../src/renderer/ui/terminal/widths';

const seeded = { seed: 20260101, numRuns: 200 };
const textOf = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 40, size: 'max' });
const anyText = textOf([
  'a',
  'Z',
  '1',
  ' ',
  '"',
  '#',
  '{',
  ':',
  '\\',
  '/',
  '日',
  '🎉',
  'é',
  'e\u0301',
  '\n',
  '\t',
  '\r',
  '\x1b',
  '\x9b',
  '\x07',
]);

async function terminalShowing(data, cols) {
  const terminal = new xterm.Terminal({ cols, rows: 200, allowProposedApi: true });
  terminal.unicode.register(currentUnicode);
  terminal.unicode.activeVersion = currentUnicode.version;
  await new Promise((resolve) => terminal.write(data, resolve));
  return terminal.buffer.active;
}

describe('laying out input', () => {
  test('xterm wraps none of the rows, and has the cursor on the same character', async () => {
    const columnCounts = fc.integer({ min: 2, max: 12 });
    await fc.assert(
      fc.asyncProperty(anyText, anyText, columnCounts, async (before, after, columns) => {
        const content = { spans: [{ text: before, kind: 'string' }, { text: `§${after}` }], cursor: before.length };
        const { rows, cursorRow, cursorColumn } = layOut(content, columns);
        const buffer = await terminalShowing(rows.join('\r\n'), columns);
        expect(buffer.cursorY).toBe(rows.length - 1);
        expect(buffer.getLine(cursorRow).getCell(cursorColumn).getChars()).toBe('§');
      }),
      seeded,
    );
  });

  test('the cursor after a full row starts the next one', () => {
    expect(layOut({ spans: [{ text: 'ab日' }], cursor: 3 }, 4)).toEqual({
      rows: ['ab日', ''],
      cursorRow: 1,
      cursorColumn: 0,
    });
  });
});

describe('text stays text', () => {
  test('no control character but a line end reaches the terminal', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        expect(render([{ text }]).replaceAll('\r\n', '')).not.toMatch(/\p{Cc}/u);
      }),
      seeded,
    );
  });

  test('colouring loses nothing and splits no character', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        for (const spans of [highlightRuby(text), previewTokens(text)]) {
          expect(spans.map((span) => span.text).join('')).toBe(text);
          expect(spans.every((span) => span.text.isWellFormed())).toBe(true);
        }
      }),
      seeded,
    );
  });

  test('a paste is one key, whatever it holds', () => {
    expect(keyOf('\x1b[200~a\r\x1b[201~\x03b\x1b[201~')).toEqual({ name: 'Paste', text: 'a\n\x1b[201~\x03b' });
    expect(keyOf('constructor')).toEqual({ name: 'Text', text: 'constructor' });
  });
});

describe('editing', () => {
  test('Backspace removes a whole character as the user sees it', () => {
    expect(edits.Backspace(lineOf('a👩‍👩‍👧'))).toEqual(lineOf('a'));
    expect(edits.Backspace(lineOf('cafe\u0301'))).toEqual(lineOf('caf'));
    expect(edits.Backspace(lineOf(''))).toEqual(lineOf(''));
  });

  test('no run of keys puts the cursor outside the text or inside a character', () => {
    const moves = [...Object.values(edits), (line) => moveRow(line, -1) ?? line, (line) => moveRow(line, 1) ?? line];
    fc.assert(
      fc.property(anyText, fc.array(fc.constantFrom(...moves)), (start, keys) => {
        const { text, cursor } = keys.reduce((line, edit) => edit(line), lineOf(start));
        expect(cursor).toBeGreaterThanOrEqual(0);
        expect(cursor).toBeLessThanOrEqual(text.length);
        expect(text.slice(0, cursor).isWellFormed()).toBe(true);
      }),
      seeded,
    );
  });
});
