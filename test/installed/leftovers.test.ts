import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DapProcess } from '../support/dap-process';
import { bindscope, eventually, projectWith } from './support';

test('a killed Bindscope leaves no folder for its sockets', async () => {
  const project = projectWith({ 'main.rb': 'debugger\nputs 1\n' });
  const TMPDIR = project.path('tmp');
  mkdirSync(TMPDIR);
  const dap = new DapProcess({ TMPDIR });
  onTestFinished(() => dap.close());
  await dap.request('initialize', {});
  await dap.request('launch', { program: project.path('main.rb'), engine: 'installed' });
  await dap.request('configurationDone');
  await dap.nextEvent('stopped');
  const exec = bindscope(['exec', '--wait', '--', 'ruby', project.path('main.rb')], { env: { TMPDIR } });
  await eventually(() => exec.stderr).toContain('Waiting for a debugger');
  expect(readdirSync(TMPDIR).length).toBeGreaterThanOrEqual(2);

  dap.child.kill('SIGKILL');
  process.kill(-exec.child.pid, 'SIGKILL');
  await eventually(() => readdirSync(TMPDIR)).toEqual([]);
});

test('nothing is written inside a macOS app, whose signature that would break', () => {
  const project = projectWith({ 'main.rb': 'answer = 42\nanswer\n' });
  const app = project.path('Bindscope.app/Contents/Resources/app');
  for (const part of ['main', 'agent']) cpSync(resolve('out', part), `${app}/out/${part}`, { recursive: true });
  symlinkSync(resolve('node_modules'), `${app}/node_modules`);
  const files = (folder) => readdirSync(folder, { recursive: true }).sort();
  const before = files(`${app}/out`);

  const words = [`${app}/out/main/cli.js`, 'inspect', 'main.rb:2', '--engine', 'installed'];
  const options = { cwd: project.folder, env: { ...process.env, HOME: project.path('home') }, encoding: 'utf8' };
  expect(spawnSync(process.execPath, words, options).stdout).toContain('42');
  expect(files(`${app}/out`)).toEqual(before);
  expect(files(project.path('home/Library/Caches/Bindscope')).join()).toMatch(/\/agent-.*\/inspect-/);
});
