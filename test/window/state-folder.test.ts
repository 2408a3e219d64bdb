import { readdirSync, readFileSync, statSync } from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { StateFolder } from '../../src/main/workspace/state-folder';
import { Project } from '../support/project';

let folder;
afterEach(() => folder.remove());

function stateWith(files) {
  folder = new Project(files);
  return new StateFolder(folder.folder);
}

test('the last of many saves is the one on disk, with a format, for its owner alone', async () => {
  const state = stateWith({});
  await Promise.all(Array.from({ length: 50 }, (_, count) => state.save('tabs', { count })));
  expect(readdirSync(folder.folder)).toEqual(['tabs.json']);
  expect(JSON.parse(readFileSync(folder.path('tabs.json')))).toEqual({ format: 1, value: { count: 49 } });
  expect(statSync(folder.path('tabs.json')).mode & 0o777).toBe(0o600);
});

test.each(['', '{"format": 1, "val', 'null', '{"value": 1}'])('the damaged file %j is set aside', async (text) => {
  const state = stateWith({ 'tabs.json': text, 'theme.json': '{"format": 1, "value": "dark"}' });
  const { values, notices } = await state.load();
  const aside = readdirSync(folder.folder).find((name) => name.startsWith('tabs.json.damaged'));
  expect(values).toEqual({ theme: 'dark' });
  expect(notices).toEqual([expect.stringContaining(aside)]);
  expect(readFileSync(folder.path(aside), 'utf8')).toBe(text);
});

test('a file from a newer version is never overwritten', async () => {
  const newer = '{"format": 2, "value": "future"}';
  const state = stateWith({ 'tabs.json': newer });
  expect(await state.load()).toEqual({ values: {}, notices: [expect.stringContaining('newer Bindscope')] });
  await state.save('tabs', 'present');
  expect(readFileSync(folder.path('tabs.json'), 'utf8')).toBe(newer);
});

test('a folder that cannot be written says so', async () => {
  stateWith({ file: '' });
  await expect(new StateFolder(folder.path('file/state')).save('tabs', 1)).rejects.toThrow(/cannot store.*ENOTDIR/);
});
