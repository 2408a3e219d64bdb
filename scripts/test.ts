import { spawnSync } from 'node:child_process';
import { messageOf } from '../src/shared/user-error';
import { ensureSystemPackages, TEST_PACKAGES } from './system-packages';

const inDisplay = process.platform === 'linux' ? 'xvfb-run -a -s "-screen 0 1600x1000x24" ' : '';

const CHECKS = [
  'npm run --silent typecheck',
  'npm run --silent lint',
  'rubocop --format simple src/agent',
  'vitest run',
  `${inDisplay}playwright test`,
];

function passes(command: string): boolean {
  console.log(`\n$ ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
}

try {
  ensureSystemPackages(TEST_PACKAGES);
  if (!passes('npm run --silent build')) throw new Error('The build failed.');
  const failed = CHECKS.filter((command) => !passes(command));
  if (failed.length > 0) throw new Error(`Failed: ${failed.join('; ')}`);
  console.log('\nAll checks passed.');
} catch (error) {
  console.error(`\n${messageOf(error)}`);
  process.exitCode = 1;
}
