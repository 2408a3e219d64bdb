// Runs the installed engine's tests on Debian 13's Ruby 3.3 and Rails 7.2. Arguments go to Vitest or, after
// --run, are a command to run there in its place.
import { execSync } from 'node:child_process';
import { messageOf } from '../src/shared/user-error';
import { ensureDebianRoot, runInDebianRoot } from './debian-root';

const PACKAGES = [
  'ruby', 'ruby-bundler', 'ruby-rspec', 'ruby-webrick', 'ruby-zeitwerk', 'ruby-async', 'ruby-fakefs', 'procps', 'tzdata',
  'ruby-railties', 'ruby-actionpack', 'ruby-activerecord', 'ruby-sqlite3', 'ruby-rspec-rails', 'ruby-spring', 'puma',
  'unicorn', 'ruby-rack-timeout', 'ruby-parallel-tests', 'ruby-tilt', 'pry', 'postgresql', 'ruby-pg',
];
const TESTS = [
  'test/scenarios', 'test/values', 'test/trace', 'test/installed', 'test/generated', 'test/hygiene', 'test/rails',
  'test/history', 'test/record',
];

function test(args: string[]): number {
  ensureDebianRoot(PACKAGES);
  if (args[0] === '--run') return runInDebianRoot(args.slice(1));
  if (args.length === 0) execSync('npm run --silent build', { stdio: 'inherit' });
  return runInDebianRoot(['vitest', 'run', ...(args.length > 0 ? args : TESTS)], { ENGINES: 'installed' });
}

try {
  process.exitCode = test(process.argv.slice(2));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
