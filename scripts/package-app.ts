import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type Configuration } from 'electron-builder';
import project from '../package.json';

const STAGE = '.cache/app';
const PACKAGES = ['@lydell', 'iconv-lite', 'safer-buffer'];

/** The npm package depends on Electron, which electron-builder does not allow, so the app gets its own package.json. */
function stage(): void {
  rmSync(STAGE, { recursive: true, force: true });
  for (const path of ['out', 'examples', 'LICENSE', ...PACKAGES.map((name) => `node_modules/${name}`)]) {
    cpSync(path, `${STAGE}/${path}`, { recursive: true, dereference: true });
  }
  rmSync(`${STAGE}/out/cache`, { recursive: true, force: true });
  const { name, version, description, license, author, main, dependencies } = project;
  const needed = { ...dependencies, electron: undefined };
  const manifest = { name, version, description, license, author, main, dependencies: needed };
  writeFileSync(`${STAGE}/package.json`, JSON.stringify(manifest, null, 2));
}

/** Packages out/ for this system. With `unpacked` it makes no installer. */
export async function packageApp(unpacked: boolean, overrides: Configuration = {}): Promise<void> {
  stage();
  const electron = JSON.parse(readFileSync('node_modules/electron/package.json', 'utf8')) as { version: string };
  const config = { extends: 'electron-builder.yml', electronVersion: electron.version, ...overrides };
  await build({ dir: unpacked, config });
}
