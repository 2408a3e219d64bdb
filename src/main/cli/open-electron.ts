import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

/** The official Electron binary, or why there is none. Its package downloads it on first use, not at install. */
export function findElectron(): { path: string } | { obstacle: string } {
  const folder = electronPackage();
  if (folder === undefined) return { obstacle: 'Electron is not installed' };
  const complaint = binaryIn(folder) === undefined ? download(folder) : undefined;
  const path = binaryIn(folder);
  return path ? { path } : { obstacle: `Electron could not be downloaded (${complaint ?? 'its installer says no more'})` };
}

/** Returns the installer's error, without its stack. */
function download(folder: string): string | undefined {
  if (process.stderr.isTTY) process.stderr.write('Downloading Electron…');
  const options = { encoding: 'utf8', timeout: DOWNLOAD_TIMEOUT_MS } as const;
  const { error, stderr } = spawnSync(process.execPath, [join(folder, 'install.js')], options);
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  return error?.message ?? /^\w*Error\b.*/m.exec(stderr)?.[0];
}

function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(__filename).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

function binaryIn(folder: string): string | undefined {
  const pointer = join(folder, 'path.txt');
  const binary = existsSync(pointer) ? join(folder, 'dist', readFileSync(pointer, 'utf8')) : undefined;
  return binary !== undefined && existsSync(binary) ? binary : undefined;
}
