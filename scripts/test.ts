import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { messageOf } from '../src/shared/user-error';
import { ensureSystemPackages, TEST_PACKAGES } from './system-packages';

const inDisplay = process.platform === 'linux' ? 'xvfb-run -a -s "-screen 0 1600x1000x24" ' : '';

const STATIC_CHECKS = ['npm run --silent typecheck', 'npm run --silent lint', 'rubocop --format simple src/agent'];

/** Runs the commands in turn, and lists those that failed. */
async function failuresOf(...commands: string[]): Promise<string[]> {
  const failed = [];
  for (const command of commands) {
    console.log(`\n$ ${command}`);
    const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit') as [number | null];
    if (status !== 0) failed.push(command);
  }
  return failed;
}

async function checkAll(): Promise<void> {
  ensureSystemPackages(TEST_PACKAGES);
  if ((await failuresOf('npm run --silent build')).length > 0) throw new Error('The build failed.');
  const failed = await failuresOf('vitest run');
  // The window's tests run one at a time, which leaves a core for the static checks.
  failed.push(...(await Promise.all([failuresOf(`${inDisplay}playwright test`), failuresOf(...STATIC_CHECKS)])).flat());
  if (failed.length > 0) throw new Error(`Failed: ${failed.join('; ')}`);
  console.log('\nAll checks passed.');
}

checkAll().catch((error: unknown) => {
  console.error(`\n${messageOf(error)}`);
  process.exitCode = 1;
});
