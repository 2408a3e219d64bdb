import { spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A socket's whole path must fit in 104 bytes. */
const LONGEST_PARENT = 60;

const sweepers = new Map<string, ChildProcess>();

/** A new folder for sockets, which only this user can enter. It does not outlive Bindscope. */
export function makePrivateFolder(): string {
  return inTemporaryFolder((parent) => {
    const folder = join(parent, `bindscope-${randomBytes(6).toString('base64url')}`);
    // The sweeper comes first, or a kill between the two would leave the folder.
    const sweeper = startSweeper(folder);
    try {
      mkdirSync(folder, { mode: 0o700 });
    } catch (error) {
      sweeper.kill();
      throw error;
    }
    sweepers.set(folder, sweeper);
    return folder;
  });
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  sweepers.get(folder)?.kill();
  sweepers.delete(folder);
}

/** The same for one that is removed at once, and so needs no sweeper. */
export function makeBriefFolder(): string {
  return inTemporaryFolder((parent) => mkdtempSync(join(parent, 'bindscope-')));
}

function inTemporaryFolder(make: (parent: string) => string): string {
  try {
    if (Buffer.byteLength(tmpdir()) <= LONGEST_PARENT) return make(tmpdir());
  } catch {
    // TMPDIR names a folder that is gone or read-only.
  }
  return make('/tmp');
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
