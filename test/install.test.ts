import { execFile } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { Project } from './support/project';

const PATIENCE = 600_000;
const run = promisify(execFile);
// npm passes its settings to scripts in the environment, and they must not steer the installation under test.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)));

async function installAndInspect(project, source) {
  const options = { cwd: project.folder, env };
  await run('npm', ['install', '--prefer-offline', source], options);
  for (const engine of ['embedded', 'installed']) {
    const words = ['inspect', 'sum.rb:4', '--engine', engine, '--frame', '1', '--eval', '[total, 6 * 7].to_csv'];
    const { stdout } = await run(project.path('node_modules/.bin/bindscope'), words, options);
    expect(stdout).toContain('Object#add');
    expect(stdout).toContain('"40,42\\n"');
  }
}

function outsideProject(onTestFinished) {
  const project = new Project({
    'package.json': '{ "private": true }',
    'sum.rb': 'require "csv"\ntotal = 40\ndef add(n)\n  n + 2\nend\nadd(total)\n',
  });
  onTestFinished(() => project.remove());
  return project;
}

test('it installs from the tarball and stops in a program', { timeout: PATIENCE }, async ({ onTestFinished }) => {
  const project = outsideProject(onTestFinished);
  // Packing a copy of what is built leaves alone the out/ that other tests are running from.
  const copy = project.path('copy');
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const path of manifest.files.filter((name) => !name.startsWith('!'))) cpSync(path, `${copy}/${path}`, { recursive: true });
  writeFileSync(`${copy}/package.json`, JSON.stringify({ ...manifest, scripts: {} }));
  const { stdout } = await run('npm', ['pack', '--silent', '--pack-destination', project.folder], { cwd: copy, env });
  await installAndInspect(project, `./${stdout.trim()}`);
});

test('it installs from a git URL and stops in a program', { timeout: PATIENCE }, async ({ onTestFinished }) => {
  await installAndInspect(outsideProject(onTestFinished), `git+${pathToFileURL(resolve('.'))}`);
});
