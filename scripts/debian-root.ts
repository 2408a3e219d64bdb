import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { ensureSystemPackages } from './system-packages';

const RELEASE = 'trixie';
const ROOT = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'bindscope', `debian-${RELEASE}`);
const INSTALLED_LIST = join(ROOT, 'bindscope-packages');

/** It runs under `unshare`, so nothing stays mounted. */
const ENTER = `
  root=$1 checkout=$2 node=$3; shift 3
  mkdir -p "$root$checkout" && touch "$root/usr/local/bin/node"
  mount -t proc proc "$root/proc"
  mount --rbind /dev "$root/dev"
  mount --bind "$checkout" "$root$checkout"
  mount --bind "$node" "$root/usr/local/bin/node"
  exec chroot "$root" env -C "$checkout" "$@"
`;

/** Makes a Debian 13 system with these packages in the user's cache, unless it is there already. */
export function ensureDebianRoot(packages: string[]): void {
  if (!existsSync('/etc/debian_version') || process.getuid?.() !== 0) {
    throw new Error('This needs root on Debian, to make a Debian 13 system and enter it.');
  }
  if (!existsSync(ROOT)) bootstrap();
  const present = existsSync(INSTALLED_LIST) ? readFileSync(INSTALLED_LIST, 'utf8').split('\n') : [];
  const missing = packages.filter((name) => !present.includes(name));
  if (missing.length === 0) return;

  const install = ['apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...missing];
  for (const command of [['apt-get', 'update', '-qq'], install]) {
    if (runInDebianRoot(command, { DEBIAN_FRONTEND: 'noninteractive' }) !== 0) {
      throw new Error(`Failed in ${ROOT}: ${command.join(' ')}`);
    }
  }
  writeFileSync(INSTALLED_LIST, [...present, ...missing].join('\n'));
}

/** The command sees this checkout and this Node. Returns its exit code. */
export function runInDebianRoot(command: string[], env: Record<string, string> = {}): number {
  const PATH = [join(process.cwd(), 'node_modules/.bin'), '/usr/local/bin:/usr/sbin:/usr/bin'].join(':');
  const mounts = [ROOT, process.cwd(), realpathSync(process.execPath)];
  const { status } = spawnSync('unshare', ['--mount', 'sh', '-ec', ENTER, 'sh', ...mounts, ...command], {
    stdio: 'inherit',
    env: { ...process.env, PATH, TMPDIR: '/tmp', LANG: 'C.UTF-8', LC_ALL: undefined, ...env },
  });
  return status ?? 1;
}

function bootstrap(): void {
  ensureSystemPackages(['debootstrap', 'debian-archive-keyring']);
  const partial = `${ROOT}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  const debootstrap = ['debootstrap', '--variant=minbase', RELEASE, partial, ...mirrorOfApt()];
  execFileSync('unshare', ['--mount', ...debootstrap], { stdio: ['ignore', 'ignore', 'inherit'] });
  // A server's package must not start its daemon on this machine.
  writeFileSync(join(partial, 'usr/sbin/policy-rc.d'), '#!/bin/sh\nexit 101\n', { mode: 0o755 });
  writeFileSync(join(partial, 'etc/hosts'), '127.0.0.1 localhost\n::1 localhost\n');
  renameSync(partial, ROOT);
}

/** Empty if apt names none, which leaves debootstrap its default. */
function mirrorOfApt(): string[] {
  const listing = execFileSync('apt-get', ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian']);
  return listing.toString().split('\n').filter(Boolean).slice(0, 1);
}
