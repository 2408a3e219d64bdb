import { mkdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/**
 * Where compiled code and the versions of Rubies are kept. It belongs to one installation, and may be missing or
 * read-only. Any write inside a macOS app breaks its signature, so that has a folder among the user's caches.
 */
export function cacheFolder(): string {
  if (!__dirname.includes('.app/Contents/')) return join(__dirname, '..', 'cache');
  // A newer app in the same place is another folder to the file system.
  const { ino, birthtimeMs } = statSync(__dirname);
  const folder = join(homedir(), 'Library', 'Caches', 'Bindscope', `${ino}-${Math.floor(birthtimeMs)}`);
  try {
    mkdirSync(folder, { recursive: true });
  } catch {
    // Whoever writes there does without.
  }
  return folder;
}
