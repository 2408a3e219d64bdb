import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

const STAMP = 'out/.built';
const INPUTS = ['src', 'assets', 'scripts', 'electron.vite.config.ts', 'package-lock.json'];

function lastChange(path: string): number {
  const status = statSync(path);
  const inside = status.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(status.mtimeMs, ...inside);
}

if (!existsSync(STAMP) || INPUTS.some((path) => lastChange(path) > lastChange(STAMP))) {
  console.error('Building Bindscope…');
  execFileSync(process.execPath, [...process.execArgv, 'scripts/build.ts'], { stdio: 'inherit' });
  writeFileSync(STAMP, '');
}

const commandLine = resolve('out/main/cli.js');
// npm moves to the package's folder, but the paths that the user gave are meant from where they were.
process.chdir(process.env.INIT_CWD ?? '.');
// The command gets Electron, or says why it cannot and serves the browser.
createRequire(__filename)(commandLine);
