import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { _electron } from '@playwright/test';
import { packageApp } from '../scripts/package-app';
import { BindscopeWindow, expect, test } from './support';

test('the unpacked Linux app opens a file and stops in it, on both engines @electron', async ({ project, state }) => {
  test.setTimeout(400_000);
  const { executablePath, args } = JSON.parse(process.env.BINDSCOPE_TEST_ELECTRON);
  const runtime = { electronDist: dirname(executablePath), ...(args.length === 0 && { electronVersion: '25.1.1' }) };
  await packageApp(true, { ...runtime, directories: { output: state.path('dist') } });
  const app = state.path('dist/linux-unpacked');
  expect(existsSync(`${app}/resources/app/out/ruby/ruby.wasm`)).toBe(true);

  project.write('installed/Gemfile', '');
  for (const engine of ['embedded', 'installed']) {
    project.write(`${engine}/main.rb`, 'require "csv"\ntotal = 40\nputs [total + 2, :done].to_csv\n');
    const electron = await _electron.launch({
      executablePath: `${app}/bindscope`,
      args: [project.path(`${engine}/main.rb`)],
      env: { ...process.env, BINDSCOPE_STATE_DIR: state.path(engine) },
    });
    try {
      const window = new BindscopeWindow({ page: await electron.firstWindow() });
      await window.runTo(3);
      await expect(window.pane('inspector')).toContainText('40');
      await expect(window.page.getByText(`(${engine})`).first()).toBeVisible();
      await window.press('F5');
      await expect(window.output).toContainText('42,done');
    } finally {
      const ended = new Promise((done) => electron.process().once('exit', done));
      electron.process().kill();
      await ended;
    }
  }
});
