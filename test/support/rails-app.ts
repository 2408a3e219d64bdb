import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Project } from './project';

const SHOP = resolve('test/rails/shop');
const CACHE = resolve('.cache/rails');
const MADE_BY_SETUP = ['Gemfile.lock', 'db/development.sqlite3', 'db/test.sqlite3'];

/** Rails 6.1 forks a worker for each core, even for one test. Port 0 lets the system choose a free one. */
export const RAILS_ENVIRONMENT = { PARALLEL_WORKERS: '1', PORT: '0', BINDING: '127.0.0.1' };

/** Fills a project with the app of test/rails/shop and its seeded databases. `files` add to it or replace. */
export function writeRailsApp(project: Project, files: Record<string, string> = {}) {
  writeSources(project);
  cpSync(setUpOnce(), project.folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) project.write(name, text);
  return project;
}

/** The address that Puma has printed, if it has. */
export function serverAddress(output: string) {
  return /Listening on (http:\/\/127\.0\.0\.1:\d+)\s/.exec(output)?.[1];
}

function sources() {
  const names = readdirSync(SHOP, { recursive: true, encoding: 'utf8' }).sort();
  return names.filter((name) => statSync(join(SHOP, name)).isFile());
}

function writeSources(project: Project) {
  for (const name of sources()) project.write(name, readFileSync(join(SHOP, name)));
  chmodSync(project.path('bin/rails'), 0o755);
}

/** Setting up boots Rails, so its result is kept until the app or the installed gems change. */
function setUpOnce() {
  const hash = createHash('sha256').update(execFileSync('ruby', ['-e', 'puts Gem::Specification.stubs.map(&:full_name)']));
  for (const name of sources()) hash.update(readFileSync(join(SHOP, name)));
  const folder = join(CACHE, hash.digest('hex').slice(0, 16));
  if (existsSync(folder)) return folder;

  const app = new Project({});
  const draft = `${folder}-${process.pid}`;
  try {
    writeSources(app);
    execFileSync('bin/rails', ['db:schema:load', 'db:seed'], { cwd: app.folder });
    mkdirSync(join(draft, 'db'), { recursive: true });
    for (const name of MADE_BY_SETUP) cpSync(app.path(name), join(draft, name));
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    app.remove();
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
