import { execFileSync, execSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { ensureSystemPackages, RAILS_PACKAGES, RECORD_PACKAGES, TEST_PACKAGES } from '../scripts/system-packages';
import { launching, recording, running, stepping } from './against-peers';
import { history, largeStops, memory } from './at-a-stop';
import { exceptions } from './exceptions';
import { inAController } from './in-a-controller';
import { inTheWindow } from './in-the-window';
import { askRuby, NEWER_RDBG } from './peers';
import { runningBackwards } from './running-backwards';

const PARTS: Record<string, () => Promise<void>> = {
  running, exceptions, stepping, launching, stops: largeStops, memory, recording, history, window: inTheWindow,
  controller: inAController, backwards: runningBackwards,
};

/** Prints Markdown tables for the parts named on the command line, or for all of them. */
async function measure(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);
  ensureSystemPackages([...TEST_PACKAGES, ...RAILS_PACKAGES, ...RECORD_PACKAGES, 'ruby-byebug', 'procps']);
  execSync('npm run --silent build', { stdio: 'inherit' });
  process.env.RSS_GEM = askRuby('Gem::Specification.find_by_name("rss").gem_dir');

  const version = (gem: string): string => askRuby(`Gem::Specification.find_by_name("${gem}").version`);
  console.log(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version},`);
  console.log(`Ruby ${askRuby('RUBY_VERSION')}, rdbg ${version('debug')}, byebug ${version('byebug')}.`);
  if (NEWER_RDBG) console.log(`Newer: ${execFileSync('ruby', [NEWER_RDBG, '--version'], { encoding: 'utf8' })}`);
  for (const [name, part] of Object.entries(PARTS)) if (names.length === 0 || names.includes(name)) await part();
}

measure(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
