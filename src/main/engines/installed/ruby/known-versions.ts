import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../cache-folder';
import { smallText } from './project-files';

/** The command line makes this folder, if its installation can be written to. */
const CACHE = cacheFolder();
const LARGEST_SCRIPT = 64 * 1024;

/** Where the version of this executable is kept. Nowhere for a script, such as a shim, which may run any Ruby. */
function entryFor(path: string): string | undefined {
  const { dev, ino, size, ctimeMs } = statSync(path);
  if (size <= LARGEST_SCRIPT && readFileSync(path, 'latin1').startsWith('#!')) return undefined;
  return join(CACHE, `ruby-${dev}-${ino}-${size}-${ctimeMs}`);
}

/** Starting a process to ask would be a tenth of a launch. */
export function knownVersion(path: string): string | undefined {
  const entry = existsSync(CACHE) ? entryFor(path) : undefined;
  return entry && /^(\d+\.\d+\.\d+)\n$/.exec(smallText(entry) ?? '')?.[1];
}

export function rememberVersion(path: string, version: string): void {
  try {
    const entry = entryFor(path);
    if (entry) writeFileSync(entry, `${version}\n`);
  } catch {
    // There is no cache folder, or it is read-only.
  }
}
