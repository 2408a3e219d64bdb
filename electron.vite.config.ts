import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import type { MainViteConfig, PreloadViteConfig, RendererViteConfig, UserConfig } from 'electron-vite';
import { copyAs, finishCommand, removeOldChunks } from './scripts/build/plugins';

// One build serves plain Node 20, Electron 45 and the Electron 25 of the tests, so the targets are that Electron's.
const NODE = 'node18.15';
const CHROME = 'chrome114';

/** All that runs on Node. Each `import()` is a chunk, which a launch reads only if it gets there. */
const main: MainViteConfig = {
  plugins: [
    copyAs('prism.wasm', 'node_modules/@ruby/prism/src/prism.wasm'),
    finishCommand('cli.js'),
    removeOldChunks(),
  ],
  build: {
    target: NODE,
    // The preload script is there too.
    emptyOutDir: false,
    rolldownOptions: {
      input: {
        'desktop': 'src/main/desktop/index.ts',
        'cli': 'src/main/cli/launcher.ts',
        'commands': 'src/main/cli/index.ts',
        'extension': 'src/main/vscode/index.ts',
        'analysis-worker': 'src/main/workspace/analysis-worker.ts',
        'embedded-worker': 'src/main/engines/embedded/worker/main.ts',
      },
      // Besides package.json's `dependencies`. VS Code supplies the first. ws tries the others, and does without.
      external: ['vscode', 'bufferutil', 'utf-8-validate'],
      // In one folder, so that `__dirname` is the same for all code.
      output: { chunkFileNames: '[name].[hash].js', dynamicImportInCjs: false, comments: { jsdoc: false } },
    },
  },
};

const preload: PreloadViteConfig = {
  build: {
    target: NODE,
    outDir: 'out/main',
    emptyOutDir: false,
    rolldownOptions: { input: { preload: 'src/preload/index.ts' } },
  },
};

/** Exactly the three files that src/main/workspace/page.ts serves, with fonts and pictures inside them. */
const renderer: RendererViteConfig = {
  plugins: [react(), copyAs('icon.png', 'assets/icon.png')],
  cacheDir: resolve('.cache/vite'),
  build: {
    target: CHROME,
    minify: true,
    assetsInlineLimit: Infinity,
    chunkSizeWarningLimit: Infinity,
    cssCodeSplit: false,
    modulePreload: false,
    rolldownOptions: { output: { codeSplitting: false, entryFileNames: 'app.js', assetFileNames: 'app[extname]' } },
  },
};

/** The modes `main` and `window` build only that part. */
export default function configure({ mode }: { mode: string }): UserConfig {
  if (mode === 'main') return { main };
  return mode === 'window' ? { preload, renderer } : { main, preload, renderer };
}
