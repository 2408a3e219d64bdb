import { createHash } from 'node:crypto';
import { copyFile, readFile, rm } from 'node:fs/promises';
import { build } from 'esbuild';

/** Writes out/main/NAME.js. The target is the Node inside the oldest Electron that the tests run on. */
export async function bundleForNode(name: string, entry: string, define?: Record<string, string>): Promise<void> {
  await build({
    entryPoints: [entry],
    outfile: `out/main/${name}.js`,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18.15',
    // iconv-lite loads each of its large tables only when a file needs it, which a bundle could not.
    external: ['electron', '@lydell/node-pty', 'iconv-lite', 'bufferutil', 'utf-8-validate'],
    define,
    logLevel: 'warning',
  });
}

export async function buildCommandLine(): Promise<void> {
  await bundleForNode('commands', 'src/main/cli/index.ts');
  const digest = createHash('sha256').update(await readFile('out/main/commands.js')).digest('hex').slice(0, 16);
  await bundleForNode('cli', 'src/main/cli/launcher.ts', { BUNDLE_DIGEST: JSON.stringify(digest) });
  await rm('out/cache', { recursive: true, force: true });
  await copyFile('node_modules/@ruby/prism/src/prism.wasm', 'out/main/prism.wasm');
}
