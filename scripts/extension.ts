// Packs what is built into dist/bindscope.vsix.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { manifest } from './extension/manifest';

const STAGE = '.cache/extension';
const LEFT_OUT = /^out[\\/](cache|renderer|\.built)$/;
/** Beside the chunks, since vsce passes over a node_modules at the top. Only the window's terminal needs node-pty. */
const PACKAGES = ['iconv-lite', 'safer-buffer'];

async function packExtension(): Promise<void> {
  rmSync(STAGE, { recursive: true, force: true });
  cpSync('out', `${STAGE}/out`, { recursive: true, filter: (path) => !LEFT_OUT.test(path) });
  for (const name of PACKAGES) cpSync(`node_modules/${name}`, `${STAGE}/out/main/node_modules/${name}`, { recursive: true });
  cpSync('LICENSE', `${STAGE}/LICENSE`);
  cpSync('assets/icon.png', `${STAGE}/icon.png`);
  cpSync('scripts/extension/README.md', `${STAGE}/README.md`);
  writeFileSync(`${STAGE}/package.json`, JSON.stringify(manifest, null, 2));
  writeFileSync(`${STAGE}/.vscodeignore`, '**/*.d.ts\n');
  mkdirSync('dist', { recursive: true });
  const packagePath = resolve('dist/bindscope.vsix');
  await createVSIX({ cwd: resolve(STAGE), packagePath, dependencies: false, allowMissingRepository: true });
}

packExtension().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
