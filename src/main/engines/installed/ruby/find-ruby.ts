import { homedir } from 'node:os';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { UserError } from '../../../../shared/user-error';
import type { Program } from '../../engine';
import { executablesOnPath, isExecutable } from './executables';
import { loginEnvironment } from './login-shell';
import { managedRubies, withGemsOf, type ManagedRuby } from './managers';
import { probe } from './probe';
import { ancestors, meets, versionWish, type VersionWish } from './project-files';

type Environment = Record<string, string>;

interface Candidate {
  path: string;
  /** The program's environment, in which `ruby` and `bundle` are this Ruby's. */
  env: Environment;
  /** Where it was found, as a sentence. */
  origin: string;
}

export interface Ruby extends Candidate {
  version: string;
}

const ADVICE = 'The installed engine needs CRuby 3.1 or later: install one (https://www.ruby-lang.org/en/downloads/), '
  + 'give its path as rubyPath, or run a single file on the embedded engine.';

/** The folders whose Gemfile and version files apply to a program, nearest first. */
export function projectFolders({ script, cwd }: Program): string[] {
  return [...new Set([...(script ? ancestors(dirname(resolve(cwd, script))) : []), ...ancestors(cwd)])];
}

/** Rejects with a UserError that says what to do. */
export async function findRuby(program: Program, rubyPath?: string): Promise<Ruby> {
  if (process.platform === 'win32') {
    throw new UserError('The installed engine runs on Linux and macOS. On Windows, use the embedded engine, or run `bindscope exec --port` in WSL and attach to it.');
  }
  const { cwd } = program;
  const lacksProfile = startedFromDesktop() && program.env.PATH === process.env.PATH;
  const env = lacksProfile ? await withLoginShell(program.env) : program.env;
  if (rubyPath) return usable(named(rubyPath, env, cwd), cwd);

  const wish = versionWish(projectFolders(program));
  const wished = wish && wish.version !== 'system' ? wish : undefined;
  const exact = wished && (await findWished(wished, env, cwd));
  if (exact) return exact;
  const ruby = await findAny(env, cwd);
  if (!wished) return ruby;
  return { ...ruby, origin: `${basename(wished.file)} asks for Ruby ${wished.version}, which was not found. ${ruby.origin}` };
}

/** A terminal's PATH is the user's own choice. The desktop's lacks what the shell's profile adds. */
function startedFromDesktop(): boolean {
  return process.versions.electron !== undefined && process.env.TERM === undefined;
}

async function withLoginShell(env: Environment): Promise<Environment> {
  const login = Object.entries(await loginEnvironment(env));
  // What the launch settings changed stays as they have it.
  return { ...env, ...Object.fromEntries(login.filter(([name]) => name === 'PATH' || env[name] === process.env[name])) };
}

async function findWished({ file, version }: VersionWish, env: Environment, cwd: string): Promise<Ruby | undefined> {
  const asked = `${basename(file)} asks for ${version}.`;
  const matching = managedRubies(env).filter((ruby) => meets(ruby.version, version));
  const [first] = onPath(env, 'PATH');
  const match = matching.find(({ path }) => path === first?.path) ?? matching[0];
  const candidate = match && fromManager(match, env);
  if (candidate) return usable({ ...candidate, origin: `${asked} ${candidate.origin}` }, cwd);
  for (const other of onPath(env, 'PATH')) {
    const found = (await probe(other.path, other.env, cwd)).version;
    if (found && meets(found, version)) return { ...other, version: found, origin: `${asked} ${other.origin}` };
  }
  return undefined;
}

async function findAny(env: Environment, cwd: string): Promise<Ruby> {
  let firstProblem: string | undefined;
  for await (const candidate of candidates(env)) {
    const { version, problem } = await probe(candidate.path, candidate.env, cwd);
    if (version) return { ...candidate, version };
    firstProblem ??= problem;
  }
  throw new UserError(`${firstProblem ?? 'No Ruby was found on PATH or in rbenv, rvm, chruby, asdf or mise'}. ${ADVICE}`);
}

/** The slower places are looked at only when the earlier ones have failed. */
async function* candidates(env: Environment): AsyncGenerator<Candidate> {
  yield* onPath(env, 'PATH').slice(0, 1);
  const login = await withLoginShell(env);
  yield* onPath(login, "your login shell's PATH").slice(0, 1);
  const managed = managedRubies(login).sort((one, other) => Number(other.isDefault) - Number(one.isDefault));
  yield* managed.map((ruby) => fromManager(ruby, env));
}

async function usable(candidate: Candidate, cwd: string): Promise<Ruby> {
  const { version, problem } = await probe(candidate.path, candidate.env, cwd);
  if (!version) throw new UserError(`${problem}. ${ADVICE}`);
  return { ...candidate, version };
}

function named(rubyPath: string, env: Environment, cwd: string): Candidate {
  const given = resolve(cwd, rubyPath.replace(/^~(?=\/)/, env.HOME || homedir()));
  const places = rubyPath.includes('/') ? [given, join(given, 'bin', 'ruby')] : executablesOnPath(rubyPath, env.PATH);
  const path = places.find(isExecutable);
  if (!path) throw new UserError(`rubyPath names ${rubyPath}, which does not exist or is not an executable file. ${ADVICE}`);
  return { path, env: preferring(path, env), origin: `It is ${path}, from rubyPath.` };
}

function onPath(env: Environment, where: string): Candidate[] {
  return executablesOnPath('ruby', env.PATH).map((path) =>
    ({ path, env: preferring(path, env), origin: `It is ${path}, from ${where}.` }));
}

function fromManager(ruby: ManagedRuby, env: Environment): Candidate {
  const isActive = executablesOnPath('ruby', env.PATH)[0] === ruby.path;
  const own = isActive ? env : withGemsOf(ruby, preferring(ruby.path, env));
  return { path: ruby.path, env: own, origin: `It is ${ruby.path}, from ${ruby.manager}.` };
}

/** Puts the Ruby's folder first on PATH, unless `ruby` is found there anyway. */
function preferring(path: string, env: Environment): Environment {
  const [first] = executablesOnPath('ruby', env.PATH);
  if (first !== undefined && dirname(first) === dirname(path)) return env;
  return { ...env, PATH: [dirname(path), ...(env.PATH ? [env.PATH] : [])].join(delimiter) };
}
