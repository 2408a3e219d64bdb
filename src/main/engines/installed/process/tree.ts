import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

interface Entry {
  pid: number;
  /** Its parent, process group and session. */
  links: number[];
}

/** To kill(), 0 is our own group and -1 is every process. Every process also descends from 0 and from 1. */
function namesOneProgram(pid: number): boolean {
  return Math.abs(pid) > 1;
}

export function signal(pid: number, name: NodeJS.Signals): void {
  if (!namesOneProgram(pid)) return;
  try {
    process.kill(pid, name);
  } catch {
    // It has ended already.
  }
}

/** Kills these processes, their descendants, and the groups and sessions that any of them lead. */
export function killTree(roots: number[]): void {
  const found = new Set<number>();
  // Each is frozen when found, so that it can neither start another nor orphan one that is yet to be found.
  for (let fresh = roots.filter(namesOneProgram); fresh.length > 0;) {
    for (const pid of fresh) {
      found.add(pid);
      signal(pid, 'SIGSTOP');
    }
    const related = listProcesses().filter(({ links }) => links.some((link) => found.has(link)));
    fresh = related.map(({ pid }) => pid).filter((pid) => !found.has(pid) && pid !== process.pid);
  }
  for (const pid of found) signal(pid, 'SIGKILL');
}

/** Its parent first. */
export function ancestorsOf(pid: number): number[] {
  const listed = hasProcFolder() ? undefined : listProcesses();
  const parentOf = (child: number): number | undefined =>
    (listed ? listed.find((entry) => entry.pid === child) : readEntry(String(child)))?.links[0];
  const ancestors: number[] = [];
  for (let parent = parentOf(pid); parent && !ancestors.includes(parent); parent = parentOf(parent)) {
    ancestors.push(parent);
  }
  return ancestors;
}

function hasProcFolder(): boolean {
  return existsSync('/proc/self/stat');
}

function listProcesses(): Entry[] {
  if (hasProcFolder()) return readdirSync('/proc').filter((name) => /^\d+$/.test(name)).map(readEntry);
  const { stdout } = spawnSync('/bin/ps', ['-A', '-o', 'pid=,ppid=,pgid='], { encoding: 'utf8' });
  return (stdout ?? '').trim().split('\n').map((row) => {
    const [pid = 0, ...links] = row.trim().split(/\s+/).map(Number);
    return { pid, links };
  });
}

function readEntry(name: string): Entry {
  try {
    const stat = readFileSync(`/proc/${name}/stat`, 'latin1');
    return { pid: Number(name), links: stat.slice(stat.lastIndexOf(')') + 2).split(' ', 4).slice(1).map(Number) };
  } catch {
    return { pid: Number(name), links: [] };
  }
}
