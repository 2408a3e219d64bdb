import { chmodSync, lstatSync, readFileSync, rmSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { afterAll, expect, test } from 'vitest';
import { decodeSource } from '../../src/main/analysis/source-text';
import { locate } from '../../src/main/workspace/locate';
import { listProject, searchFiles } from '../../src/main/workspace/project-files';
import { reencode } from '../../src/main/workspace/reencode';
import { convertToUtf8, openSource, saveSource } from '../../src/main/workspace/source-files';
import { Project } from '../support/project';

const project = new Project({});
const path = project.path('file.rb');
const latin1 = (text) => Buffer.from(text, 'latin1');
afterAll(() => project.remove());

async function edit(file, change) {
  const { text, version } = await openSource(file);
  return saveSource(file, change(text), version);
}

test.each([
  ['a BOM and CRLF', Buffer.from, '\uFEFFx = 1\r\ny = "é"\r\n'],
  ['no final newline, and tabs', Buffer.from, '\ty = "😀"\n\tx = 1'],
  ['mixed line ends', Buffer.from, 'a = 0\r\nend\nx = 1\r\nend\r\nb = 2\n'],
  ['ISO-8859-1', latin1, '# encoding: ISO-8859-1\nx = 1; "é"\n'],
  ['Windows-1252', (text) => iconv.encode(text, 'cp1252'), '# encoding: Windows-1252\nx = 1; "€"\n'],
  ['Shift_JIS', (text) => iconv.encode(text, 'sjis'), '# coding: Shift_JIS\nx = 1; "表示"\n'],
  ['legacy bytes in a comment and in data', latin1, '# caf\xe9\nx = 1\n__END__\n\xff\x00\r\xfe\n'],
])('saving a file with %s changes only what was edited', async (_name, encode, text) => {
  project.write('file.rb', encode(text));
  expect(await edit(path, (old) => old.replace('x = 1', 'x = 22'))).toMatchObject({ saved: true });
  expect(readFileSync(path)).toEqual(encode(text.replace('x = 1', 'x = 22')));
});

test('whatever the edit, the saved bytes read back as the edited text', () => {
  const line = fc.constantFrom('', 'end', 'é = 1', '\t😀');
  const file = fc.array(fc.tuple(line, fc.constantFrom('\n', '\r\n')))
    .map((lines) => Buffer.from(lines.flat().join('')));
  fc.assert(fc.property(file, fc.array(line), (bytes, edited) => {
    expect(reencode(decodeSource(bytes, 'f').text, bytes, 'f')).toEqual(bytes);
    expect(decodeSource(reencode(edited.join('\n'), bytes, 'f'), 'f').text).toBe(edited.join('\n'));
  }), { seed: 8 });
});

test('the bytes follow an edited magic comment, and a character that does not fit loses nothing', async () => {
  project.write('file.rb', latin1('# encoding: ISO-8859-1\n"é"\n'));
  await expect(edit(path, (text) => `${text}"😀"`)).rejects.toThrow(/"😀" cannot be saved/);
  await edit(path, (text) => text.replace('ISO-8859-1', 'utf-8'));
  expect(readFileSync(path, 'utf8')).toBe('# encoding: utf-8\n"é"\n');
});

test('saving keeps the mode and a symlink', async () => {
  project.write('real.rb', 'old');
  chmodSync(project.path('real.rb'), 0o751);
  symlinkSync('real.rb', project.path('link.rb'));
  await edit(project.path('link.rb'), () => 'new');
  expect(lstatSync(project.path('link.rb')).isSymbolicLink()).toBe(true);
  expect(readFileSync(project.path('real.rb'), 'utf8')).toBe('new');
  expect(statSync(project.path('real.rb')).mode & 0o777).toBe(0o751);
});

test('a file that changed or went is replaced only on request', async () => {
  project.write('file.rb', 'first');
  const { version } = await openSource(path);
  project.write('file.rb', 'other');
  expect(await saveSource(path, 'mine', version)).toEqual({ saved: false });
  expect(readFileSync(path, 'utf8')).toBe('other');
  rmSync(path);
  expect(await saveSource(path, 'mine', version)).toEqual({ saved: false });
  await saveSource(path, 'mine');
  expect(readFileSync(path, 'utf8')).toBe('mine');
});

test('what Ruby rejects is converted only from an encoding that loses nothing', async () => {
  const bytes = latin1('puts "caf\xe9"\r\n');
  project.write('file.rb', bytes);
  expect(await openSource(path)).toEqual({
    problem: expect.stringMatching(/not valid UTF-8/),
    likelyEncoding: 'windows-1252',
  });
  await expect(convertToUtf8(path, 'EUC-JP')).rejects.toThrow(/left as it is/);
  expect(readFileSync(path)).toEqual(bytes);
  await convertToUtf8(path, 'windows-1252');
  expect(readFileSync(path, 'utf8')).toBe('puts "café"\r\n');
});

test('a huge file is refused, and a gem opens read-only', async () => {
  project.write('huge.rb', '');
  truncateSync(project.path('huge.rb'), 2 ** 31);
  expect((await openSource(project.path('huge.rb'))).problem).toMatch(/larger than 16 MB/);
  project.write('vendor/gems/rack-3.1.0/lib/rack.rb', '');
  project.write('gems/mine/lib/mine.rb', '');
  expect((await openSource(project.path('vendor/gems/rack-3.1.0/lib/rack.rb'))).readOnly).toBe(true);
  expect((await openSource(project.path('gems/mine/lib/mine.rb'))).readOnly).toBe(false);
});

test("a file's project is found, listed and searched as plain text", async () => {
  project.write('app/Gemfile', '');
  project.write('app/lib/a.rb', 'axb(1)\n  "😀"; A.b(1)\n');
  project.write('app/node_modules/skipped.rb', 'a.b(1)');
  symlinkSync('..', project.path('app/lib/loop'));
  const { root } = await locate(project.path('app/lib/loop/lib/a.rb'));
  expect(root).toBe(project.path('app'));
  const { paths } = await listProject(root);
  expect(await searchFiles(paths, 'a.b(')).toMatchObject([{ line: 2, column: 9, match: 'A.b(' }]);
  expect(await searchFiles(paths, 'a.B(')).toEqual([]);
});
