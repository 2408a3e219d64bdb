import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** Debian's names for what the tests run: a display, a browser, Electron's libraries, and a Ruby with real gems. */
export const TEST_PACKAGES = [
  'xvfb', 'xauth', 'chromium', 'fonts-dejavu-core', 'libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1',
  'ruby', 'rubocop', 'ruby-bundler', 'ruby-rspec', 'ruby-railties', 'ruby-zeitwerk', 'ruby-webrick',
  'ruby-actionview', 'ruby-tilt', 'pry', 'ruby-async',
];

/** What the app in test/rails/shop needs besides, and the servers and test runners that are tried beside it. */
export const RAILS_PACKAGES = [
  'ruby-actionpack', 'ruby-activerecord', 'ruby-sqlite3', 'ruby-rspec-rails', 'puma',
  'unicorn', 'ruby-rack-timeout', 'ruby-spring', 'ruby-parallel-tests',
];

/** For recording on an installed Ruby: a compiler for the recorder, and a database server to record against. */
export const RECORD_PACKAGES = ['gcc', 'libc6-dev', 'postgresql', 'ruby-pg'];

/** Installs the missing ones as root on Debian. Anywhere else it names them, and what needs one then fails. */
export function ensureSystemPackages(packages: string[]): void {
  if (!existsSync('/etc/debian_version')) {
    console.log(`This needs the equivalents of Debian's packages: ${packages.join(' ')}`);
    return;
  }
  const present = installedPackages();
  const missing = packages.filter((name) => !present.has(name));
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0) {
    throw new Error(`Install these first: sudo apt-get install --no-install-recommends ${missing.join(' ')}`);
  }
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } } as const;
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing], options);
}

/** Includes the names that a package provides, since newer releases have renamed several libraries. */
function installedPackages(): Set<string> {
  const format = '${db:Status-Status} ${Package} ${Provides}\n';
  const { stdout } = spawnSync('dpkg-query', ['-W', '-f', format], { encoding: 'utf8', maxBuffer: 64 << 20 });
  return new Set(stdout.split('\n').filter((row) => row.startsWith('installed ')).flatMap((row) => row.split(/[ ,]+/)));
}
