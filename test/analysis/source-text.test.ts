import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { SourceMap } from '../../src/main/analysis/source-map';
import { decodeSource, encodeSource, SourceEncodingError } from '../../src/main/analysis/source-text';

const SEEDED = { seed: 7, numRuns: 500 };

test.each([
  ['a BOM and CRLF', Buffer.from('\uFEFFp "é"\r\n'), 'p "é"\n'],
  ['Latin-1', iconv.encode('# encoding: ISO-8859-1\np "é"\n', 'latin1'), '# encoding: ISO-8859-1\np "é"\n'],
  ['Windows-1252 after a shebang', iconv.encode('#!ruby\n# -*- coding: windows-1252 -*-\n"€"', 'cp1252'), '#!ruby\n# -*- coding: windows-1252 -*-\n"€"'],
  ['Shift_JIS', iconv.encode('# coding: Shift_JIS\n"表"', 'shift_jis'), '# coding: Shift_JIS\n"表"'],
  ['nothing in it', Buffer.alloc(0), ''],
])('a file with %s is read, and saved as it was', (_form, bytes, text) => {
  const source = decodeSource(bytes, 'a.rb');
  expect(source.text).toBe(text);
  expect(encodeSource(source.text, source)).toEqual(bytes);
});

test.each([
  [Buffer.from('\uFEFFp 1', 'utf16le'), /a\.rb is saved as UTF-16LE/],
  [Buffer.from('p 1 + 1', 'utf16le').swap16(), /UTF-16BE/],
  [Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 1]), /binary file/],
  [iconv.encode('p 1\np "é"\n', 'latin1'), /a\.rb:2 is not valid UTF-8/],
  [iconv.encode('p 1\n# encoding: latin1\np "é"\n', 'latin1'), /a\.rb:3 is not valid UTF-8/],
  [Buffer.from('# encoding: klingon\n'), /"klingon"/],
])('what Ruby would reject is refused with its cause (%#)', (bytes, message) => {
  expect(() => decodeSource(bytes, 'a.rb')).toThrow(message);
});

test('stray bytes are let through in comments and after __END__, as Ruby does', () => {
  const bytes = Buffer.from('p "#" # caf\xe9\np "\0" # \0\n=begin\n\xe9\n=end\n__END__\n\0\xff', 'latin1');
  expect(decodeSource(bytes, 'a.rb').text).toMatch(/^p "#" # caf/);
});

test('a character that the encoding lacks is not dropped on saving', () => {
  expect(() => encodeSource('"é日"', { encoding: 'latin1', bom: false, lineEnding: '\n' })).toThrow('"日" cannot be saved');
});

test('any bytes are either refused by name, or read with every line in place', () => {
  const pieces = fc.constantFrom('a', '#', '"', '\n', '\r\n', '\0', '\xe9', '\xc3\xa9', '\xef\xbb\xbf', '\n__END__\n');
  fc.assert(fc.property(fc.array(pieces), (parts) => {
    const bytes = Buffer.from(parts.join(''), 'latin1');
    let source;
    try {
      source = decodeSource(bytes, 'a.rb');
    } catch (error) {
      return error instanceof SourceEncodingError;
    }
    return source.text.split('\n').length === parts.join('').split('\n').length;
  }), SEEDED);
});

test('bytes and UTF-16 positions convert both ways', () => {
  const pieces = fc.array(fc.constantFrom('a', ' ', '\n', 'é', '日', '😀'));
  fc.assert(fc.property(pieces, pieces, (before, after) => {
    const head = before.join('');
    const map = new SourceMap(head + after.join(''));
    const position = { line: head.split('\n').length, column: head.length - head.lastIndexOf('\n') };
    expect(map.positionAt(Buffer.byteLength(head))).toEqual(position);
    expect(map.offsetAt(position)).toBe(Buffer.byteLength(head));
  }), SEEDED);
});
