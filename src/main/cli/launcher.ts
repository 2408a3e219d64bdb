#!/usr/bin/env node
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { BEFORE_V8_FLAGS } from '../../shared/process-events';

// Runs the command line's bundle with V8's code cache, since compiling it would be most of a launch.

/** A digest of the bundle, from the build. V8 itself checks only its length. */
declare const BUNDLE_DIGEST: string;

const bundle = join(__dirname, 'commands.js');
const command = /^(dap|inspect|trace|check|exec)$/.exec(process.argv[2] ?? '')?.[0] ?? 'open';
const cache = join(__dirname, '..', 'cache', `${command}-${process.versions.v8}-${BUNDLE_DIGEST}`);

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    // There is no cache yet, or the installation is read-only.
    return undefined;
  }
}

const cachedData = attempt(() => readFileSync(cache));
const source = `(function (require, module, exports, __filename, __dirname) {${readFileSync(bundle, 'utf8')}\n})`;
const script = new Script(source, { filename: bundle, cachedData });

function saveCache(): void {
  process.off('exit', saveCache);
  attempt(() => {
    mkdirSync(dirname(cache), { recursive: true });
    writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
    renameSync(`${cache}.${process.pid}`, cache);
  });
}

// As late as can be, so that it also holds the functions that the command called.
if (!cachedData || script.cachedDataRejected) process.on('exit', saveCache).once(BEFORE_V8_FLAGS, saveCache);
const own = { exports: {} };
script.runInThisContext()(createRequire(bundle), own, own.exports, bundle, __dirname);
