import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A socket's whole path must fit in 104 bytes. */
const LONGEST_PARENT = 60;

/** A new folder for sockets, which only this user can enter. */
export function makePrivateFolder(): string {
  try {
    if (Buffer.byteLength(tmpdir()) <= LONGEST_PARENT) return mkdtempSync(join(tmpdir(), 'bindscope-'));
  } catch {
    // TMPDIR names a folder that is gone or read-only.
  }
  return mkdtempSync('/tmp/bindscope-');
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}
