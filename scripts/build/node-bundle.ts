import { copyFile } from 'node:fs/promises';
import { build } from 'esbuild';

/** Writes out/main/NAME.js. The target is the Node inside the oldest Electron that the tests run on. */
export async function bundleForNode(name: string, entry: string): Promise<void> {
  await build({
    entryPoints: [entry],
    outfile: `out/main/${name}.js`,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18.15',
    // iconv-lite loads each of its large tables only when a file needs it, which a bundle could not.
    external: ['electron', '@lydell/node-pty', 'iconv-lite', 'bufferutil', 'utf-8-validate'],
    logLevel: 'warning',
  });
}

export async function buildCommandLine(): Promise<void> {
  await bundleForNode('cli', 'src/main/cli/index.ts');
  await copyFile('node_modules/@ruby/prism/src/prism.wasm', 'out/main/prism.wasm');
}
