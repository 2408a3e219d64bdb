import { execFile } from 'node:child_process';
import { knownVersion, rememberVersion } from './known-versions';

/** A version that Bindscope can debug, or what is wrong with it. */
export type Probe = { version: string; problem?: undefined } | { version?: undefined; problem: string };

const TIMEOUT_MS = 20_000;
const OLDEST = [3, 1] as const;

/** Asks `ruby -v`. */
export async function probe(path: string, env: Record<string, string>, cwd: string): Promise<Probe> {
  const version = knownVersion(path);
  if (version) return { version };
  const found = await ask(path, env, cwd);
  if (found.version) rememberVersion(path, found.version);
  return found;
}

function ask(path: string, env: Record<string, string>, cwd: string): Promise<Probe> {
  return new Promise((resolve) => {
    const options = { env: { ...env, RUBYOPT: undefined }, cwd, timeout: TIMEOUT_MS };
    execFile(path, ['-v'], options, (error, stdout, stderr) => {
      const complaint = (stderr.trim() || error?.message)?.split('\n')[0]?.slice(0, 200);
      resolve(judge(path, stdout) ?? { problem: `${path} is not a working Ruby${complaint ? ` (${complaint})` : ''}` });
    }).stdin?.end();
  });
}

function judge(path: string, description: string): Probe | undefined {
  const [, engine, version, major, minor] = /^(\w*ruby) ((\d+)\.(\d+)\.\d+)/im.exec(description) ?? [];
  if (version === undefined) return undefined;
  if (engine !== 'ruby') return { problem: `${path} is ${engine} ${version}, not CRuby` };
  const tooOld = (Number(major) - OLDEST[0] || Number(minor) - OLDEST[1]) < 0;
  return tooOld ? { problem: `${path} is Ruby ${version}, which is too old` } : { version };
}
