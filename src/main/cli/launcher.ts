#!/usr/bin/env node
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { Script } from 'node:vm';
import { BEFORE_V8_FLAGS } from '../../shared/process-events';
import { cacheFolder } from '../engines/cache-folder';

// Runs the command line's chunks with V8's code cache, since compiling them would be most of a launch.

/** A digest of the chunks, from the build. V8 itself checks only their length. */
declare const BUNDLE_DIGEST: string;

const command = /^(dap|inspect|trace|check|exec)$/.exec(process.argv[2] ?? '')?.[0] ?? 'open';
const cacheFile = join(cacheFolder(), `${command}-${process.versions.v8}-${BUNDLE_DIGEST}`);

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    // There is no cache yet, or the installation is read-only.
    return undefined;
  }
}

const cache = attempt(() => deserialize(readFileSync(cacheFile)) as Map<string, Buffer>) ?? new Map<string, Buffer>();
const loaded = new Map<string, { script: Script; exports: unknown }>();
const requirePackage = createRequire(__filename);

function load(name: string): unknown {
  if (!name.startsWith('./')) return requirePackage(name);
  let chunk = loaded.get(name);
  if (!chunk) {
    const filename = join(__dirname, name);
    const source = `(function (require, module, exports, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
    chunk = { script: new Script(source, { filename, cachedData: cache.get(name) }), exports: {} };
    loaded.set(name, chunk);
    chunk.script.runInThisContext()(load, chunk, chunk.exports, filename, __dirname);
  }
  return chunk.exports;
}

function saveCache(): void {
  process.off('exit', saveCache);
  if ([...loaded.values()].every(({ script }) => script.cachedDataRejected === false)) return;
  attempt(() => {
    mkdirSync(dirname(cacheFile), { recursive: true });
    for (const [name, { script }] of loaded) cache.set(name, script.createCachedData());
    writeFileSync(`${cacheFile}.${process.pid}`, serialize(cache));
    renameSync(`${cacheFile}.${process.pid}`, cacheFile);
  });
}

// It made this Electron act as Node, as VS Code's does. Any that a debugged program starts must not.
if (process.versions.electron) delete process.env.ELECTRON_RUN_AS_NODE;

// As late as can be, so that it also holds the functions that the command called.
process.on('exit', saveCache).once(BEFORE_V8_FLAGS, saveCache);
load('./commands.js');
