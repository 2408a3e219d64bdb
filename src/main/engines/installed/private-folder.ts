import { spawn, type ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A socket's whole path must fit in 104 bytes. */
const LONGEST_PARENT = 60;

const sweepers = new Map<string, ChildProcess>();

/** A new folder for sockets, which only this user can enter. It does not outlive Bindscope. */
export function makePrivateFolder(): string {
  const folder = makeBriefFolder();
  sweepers.set(folder, startSweeper(folder));
  return folder;
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  sweepers.get(folder)?.kill();
  sweepers.delete(folder);
}

/** The same for one that is removed at once, and so needs no sweeper. */
export function makeBriefFolder(): string {
  try {
    if (Buffer.byteLength(tmpdir()) <= LONGEST_PARENT) return mkdtempSync(join(tmpdir(), 'bindscope-'));
  } catch {
    // TMPDIR names a folder that is gone or read-only.
  }
  return mkdtempSync('/tmp/bindscope-');
}

/** A killed process cannot tidy up, but its pipes close. This shell waits for that, outside our process group. */
function startSweeper(folder: string): ChildProcess {
  const sweeper = spawn('/bin/sh', ['-c', 'read _; exec rm -rf -- "$1"', 'bindscope-sweeper', folder], {
    detached: true,
    env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}` },
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Without it, only a kill leaves the folder behind.
  sweeper.on('error', () => undefined).unref();
  return sweeper;
}
