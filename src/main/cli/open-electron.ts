import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

/** The official Electron binary. Its package downloads it on first use, not at install. */
export function findElectron(): string | undefined {
  const folder = electronPackage();
  if (folder === undefined) return undefined;
  if (binaryIn(folder) === undefined) {
    if (process.stderr.isTTY) process.stderr.write('Downloading Electron…');
    spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS });
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
  return binaryIn(folder);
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
