import { copyFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { bundleForNode } from './node-bundle';

async function buildPage(): Promise<void> {
  await build({
    entryPoints: ['src/renderer/main.tsx'],
    outfile: 'out/renderer/app.js',
    bundle: true,
    minify: true,
    target: 'chrome114',
    loader: { '.woff2': 'dataurl', '.svg': 'dataurl' },
    logLevel: 'warning',
  });
  await copyFile('src/renderer/index.html', 'out/renderer/index.html');
  await copyFile('assets/icon.png', 'out/renderer/icon.png');
}

export async function buildWindow(): Promise<void> {
  await Promise.all([
    buildPage(),
    bundleForNode('desktop', 'src/main/desktop/index.ts'),
    bundleForNode('preload', 'src/preload/index.ts'),
    bundleForNode('analysis-worker', 'src/main/workspace/analysis-worker.ts'),
  ]);
}
