import { spawnSync } from 'node:child_process';
import { UserError } from '../../src/shared/user-error';

const FLAGS = [
  '-std=c11', '-O2', '-shared', '-fPIC', '-nostdlib', '-fno-stack-protector', '-Wall', '-Wextra', '-Werror',
];

/** Builds the C function behind an installed Ruby's conditions and steps. Without it, Ruby does the same. */
export function buildLineGate(): void {
  const compiler = process.env.CC || 'cc';
  if (process.platform !== 'linux' || spawnSync(compiler, ['--version']).status !== 0) return;
  const files = ['src/agent/installed/line_gate.c', '-o', 'out/agent/installed/line_gate.so'];
  if (spawnSync(compiler, [...FLAGS, ...files], { stdio: 'inherit' }).status !== 0) {
    throw new UserError('The line gate did not compile. Set CC=false to build without it.');
  }
}
