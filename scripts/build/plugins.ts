import { createHash } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const CHUNK = /\.[\w-]{8}\.js$/;

/** Puts a file that no code imports beside the bundles. */
export function copyAs(fileName: string, path: string): Plugin {
  return {
    name: 'bindscope:copy',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName, source: readFileSync(path) });
    },
  };
}

/** Makes the command executable, and replaces its `BUNDLE_DIGEST` with a digest of all the code. */
export function finishCommand(fileName: string): Plugin {
  return {
    name: 'bindscope:command',
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const digest = chunks.reduce((hash, { code }) => hash.update(code), createHash('sha256')).digest('hex');
      for (const chunk of chunks.filter((candidate) => candidate.fileName === fileName)) {
        chunk.code = chunk.code.replaceAll('BUNDLE_DIGEST', JSON.stringify(digest.slice(0, 16)));
      }
    },
    writeBundle: ({ dir = '' }) => chmodSync(join(dir, fileName), 0o755),
  };
}

/** Chunks are named by their content, so those of earlier builds would pile up, and so would their code caches. */
export function removeOldChunks(): Plugin {
  return {
    name: 'bindscope:remove-old-chunks',
    writeBundle({ dir = '' }, bundle) {
      const old = readdirSync(dir).filter((name) => CHUNK.test(name) && !(name in bundle));
      for (const name of old) rmSync(join(dir, name));
      if (old.length > 0) rmSync(join(dir, '..', 'cache'), { recursive: true, force: true });
    },
  };
}
