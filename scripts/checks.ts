import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { messageOf } from '../src/shared/user-error';
import { ensureSystemPackages } from './system-packages';

export const inDisplay = process.platform === 'linux' ? 'xvfb-run -a -s "-screen 0 1600x1000x24" ' : '';

/** Runs the commands in turn, and lists those that failed. */
export async function failuresOf(...commands: string[]): Promise<string[]> {
  const failed = [];
  for (const command of commands) {
    console.log(`\n$ ${command}`);
    const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit') as [number | null];
    if (status !== 0) failed.push(command);
  }
  return failed;
}

/** Installs the system packages, builds, and runs `check`, which lists what failed. Sets the exit code. */
export function buildAndCheck(packages: string[], check: () => Promise<string[]>): void {
  async function all(): Promise<void> {
    ensureSystemPackages(packages);
    if ((await failuresOf('npm run --silent build')).length > 0) throw new Error('The build failed.');
    const failed = await check();
    if (failed.length > 0) throw new Error(`Failed: ${failed.join('; ')}`);
    console.log('\nAll checks passed.');
  }
  all().catch((error: unknown) => {
    console.error(`\n${messageOf(error)}`);
    process.exitCode = 1;
  });
}
