import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMPS = join('.cache', 'embedded');

export const sha256 = (content: Buffer | string): string => createHash('sha256').update(content).digest('hex');

/** A digest of these files, and of all files in these folders. */
export function digestOf(...paths: string[]): string {
  const digests = paths.map((path) => statSync(path).isDirectory()
    ? digestOf(...readdirSync(path).sort().map((name) => join(path, name)))
    : `${path} ${sha256(readFileSync(path))}`);
  return sha256(digests.join('\n'));
}

/** Makes `output` unless it was last made from inputs with the same digest. */
export function makeIfStale(output: string, digest: string, make: () => void): void {
  const stamp = join(STAMPS, sha256(output).slice(0, 16));
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  for (const stale of [stamp, output]) rmSync(stale, { recursive: true, force: true });
  make();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, digest);
}
