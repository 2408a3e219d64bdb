import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findRuby } from '../engines/installed/ruby/find-ruby';
import type { ProjectFolder } from './project-folder';

// RubyGems alone answers: neither the Gemfile nor any other file of the project is run.
const LIST_LIBRARIES = `
  Gem::Specification.stubs.each { |gem| puts ["gem", gem.name, gem.version, *gem.full_require_paths].join("\\t") }
  Gem.path.each { |folder| puts "home\\t#{folder}" }
  $LOAD_PATH.each { |folder| puts "ruby\\t#{folder}" }
`;

const GIT_SOURCE = /^GIT\r?\n {2}remote: .*?([^/:]+?)(?:\.git)?\/?\r?\n {2}revision: (\w{12})/gm;

const known = new Map<string, { lockFile: string; folders: Promise<string[]> }>();

/** The folders from which the project requires its gems, and Ruby's own library. Empty without an installed Ruby. */
export function libraryFolders(project: ProjectFolder, rubyPath?: string): Promise<string[]> {
  const { lockFile } = project;
  const key = `${project.root}\0${rubyPath ?? ''}`;
  const earlier = known.get(key);
  if (earlier?.lockFile === lockFile) return earlier.folders;
  const folders = askRuby(project.root, rubyPath).then((rows) => foldersFrom(rows, project), () => {
    known.delete(key);
    return [];
  });
  known.set(key, { lockFile, folders });
  return folders;
}

async function askRuby(cwd: string, rubyPath?: string): Promise<string[][]> {
  const { path, env } = await findRuby({ cwd, args: [], env: process.env as Record<string, string> }, rubyPath);
  const options = { cwd, env: { ...env, RUBYOPT: '' }, timeout: 30_000, maxBuffer: 16 << 20 };
  const { stdout } = await promisify(execFile)(path, ['-e', LIST_LIBRARIES], options);
  return stdout.split('\n').map((row) => row.split('\t'));
}

function foldersFrom(rows: string[][], project: ProjectFolder): string[] {
  const rowsOf = (kind: string): string[][] => rows.filter(([first]) => first === kind).map((row) => row.slice(1));
  const installed = rowsOf('gem');
  const homes = [...bundleHomes(project), ...rowsOf('home').flat()];
  const locked = [...project.lockFile.matchAll(/^ {4}(\S+) \((.+)\)$/gm)].map(([, name = '', version = '']) => (
    installed.find((gem) => gem[0] === name && gem[1] === version.split('-')[0])?.slice(2)
      ?? homes.map((home) => join(home, 'gems', `${name}-${version}`, 'lib'))
  ));
  const fromGit = [...project.lockFile.matchAll(GIT_SOURCE)]
    .map(([, name, revision]) => homes.map((home) => join(home, 'bundler', 'gems', `${name}-${revision}`)));
  const fromPaths = [...project.lockFile.matchAll(/^PATH\r?\n {2}remote: (\.\..*|\/.*)$/gm)]
    .map(([, folder = '']) => project.path(join(folder, 'lib')));
  // RubyGems lists the newest version of a gem first.
  const newest = installed.filter(([name], index) => installed.findIndex(([other]) => other === name) === index);
  const gems = project.lockFile ? [...locked, ...fromGit, fromPaths] : newest.map((gem) => gem.slice(2));
  return [...new Set([...gems.flat(), ...rowsOf('ruby').flat()])].filter((folder) => existsSync(folder));
}

/** Where `bundle config set path` has put gems, in a folder for each version of Ruby. */
function bundleHomes(project: ProjectFolder): string[] {
  const configured = /^BUNDLE_PATH: *["']?(.+?)["']?$/m.exec(project.read('.bundle/config'))?.[1];
  const folder = project.path(join(configured ?? process.env.BUNDLE_PATH ?? 'vendor/bundle', 'ruby'));
  return existsSync(folder) ? readdirSync(folder).map((version) => join(folder, version)).reverse() : [];
}
