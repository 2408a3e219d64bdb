import { spawnSync } from 'node:child_process';
import { UserError } from '../../src/shared/user-error';

const FLAGS = [
  '-std=c11', '-O2', '-shared', '-fPIC', '-nostdlib', '-fno-stack-protector', '-Wall', '-Wextra', '-Werror',
];

const LIBRARIES = ['line_gate', 'plain_frames'];

/** Builds the C functions behind an installed Ruby's conditions, steps and raises. Without them, Ruby does the same. */
export function buildAgentLibraries(): void {
  const compiler = process.env.CC || 'cc';
  if (process.platform !== 'linux' || spawnSync(compiler, ['--version']).status !== 0) return;
  for (const name of LIBRARIES) {
    const files = [`src/agent/installed/${name}.c`, '-o', `out/agent/installed/${name}.so`];
    if (spawnSync(compiler, [...FLAGS, ...files], { stdio: 'inherit' }).status !== 0) {
      throw new UserError(`${name}.c did not compile. Set CC=false to build without it.`);
    }
  }
}
