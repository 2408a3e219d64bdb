import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { UserError } from '../../src/shared/user-error';

const LIBRARY = 'out/recorder/linux-x64.so';

// The recorder must leave the vector registers as it finds them, and no symbol may be looked up in a signal handler.
const FLAGS = [
  '-std=gnu11', '-O2', '-shared', '-fPIC', '-D_GNU_SOURCE', '-Wall', '-Wextra', '-Werror', '-fvisibility=hidden',
  '-mgeneral-regs-only', '-fcf-protection=none', '-U_FORTIFY_SOURCE', '-Wl,-z,now',
];

/** A compiler may come without libc's headers, or with those of another libc. */
const TRIAL = '#include <gnu/libc-version.h>\n#include <linux/seccomp.h>\n';

/** Builds the C library with which an installed Ruby records every line. Without it, only stops can be recorded. */
export function buildRecorder(): void {
  if (process.platform !== 'linux' || process.arch !== 'x64') return;
  const compiler = process.env.CC || 'cc';
  rmSync(LIBRARY, { force: true });
  if (spawnSync(compiler, ['-E', '-x', 'c', '-'], { input: TRIAL }).status !== 0) {
    console.log(`No C compiler for glibc was found (${compiler}), so an installed Ruby will record only its stops.`);
    return;
  }
  mkdirSync('out/recorder', { recursive: true });
  const sources = readdirSync('src/recorder').filter((name) => name.endsWith('.c')).map((name) => `src/recorder/${name}`);
  const { status } = spawnSync(compiler, [...FLAGS, ...sources, '-o', LIBRARY], { stdio: 'inherit' });
  if (status !== 0) throw new UserError('The recorder did not compile. Set CC=false to build without it.');
}
