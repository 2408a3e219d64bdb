import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import project from '../package.json';

/** The last that runs on Node 20. It holds VS Code 1.100. */
const VERSION = '4.100.3';
const CACHE = resolve(`.cache/code-server-${VERSION}`);

/** The script of a real VS Code that a browser can show. It is a tool for the tests, installed on first use. */
export function codeServer(): string {
  if (!existsSync(CACHE)) install();
  return join(CACHE, 'node_modules/code-server/out/node/entry.js');
}

/** Its own install script downloads ripgrep and compiles six modules. Debugging needs only two of those. */
function install(): void {
  console.log(`Installing code-server ${VERSION}…`);
  const work = `${CACHE}.partial`;
  const vscode = join(work, 'node_modules/code-server/lib/vscode');
  const npm = (words: string, cwd: string): unknown => execSync(`npm ${words} --loglevel=error`, { cwd, stdio: 'inherit' });
  rmSync(work, { recursive: true, force: true });
  mkdirSync(work, { recursive: true });
  writeFileSync(join(work, 'package.json'), '{}');
  npm(`install --ignore-scripts code-server@${VERSION}`, work);
  npm('rebuild argon2 --build-from-source', work);
  const prebuiltPty = `node-pty@npm:@lydell/node-pty@${project.dependencies['@lydell/node-pty']}`;
  npm(`install --ignore-scripts --omit=dev ${prebuiltPty}`, vscode);
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  renameSync(work, CACHE);
}
