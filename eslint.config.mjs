import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Imports point one way: desktop, cli, web, vscode → dap → session → engines, analysis → shared.
const entries = ['desktop', 'cli', 'web', 'vscode'];
const forbid = (files, folders, { electron = false, node = true } = {}) => ({
  files: [files],
  rules: {
    'no-restricted-imports': ['error', {
      patterns: [
        { regex: `^(\\.\\./)+(main/)?(${folders.join('|')})(/|$)`, message: 'This import points up a layer.' },
        ...(electron ? [] : [{ regex: '^electron$', message: 'Only desktop/ and preload/ import Electron.' }]),
        ...(node ? [] : [{ regex: '^node:', message: 'This code also runs in a browser.' }]),
      ],
    }],
  },
});

export default tseslint.config(
  { ignores: ['out', 'dist', '.cache', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'max-len': ['error', { code: 120, ignoreStrings: true, ignoreTemplateLiterals: true, ignoreRegExpLiterals: true }] },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'scripts/**/*.ts', 'bench/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-restricted-syntax': ['error', {
        selector: 'ImportDeclaration[source.value="zod"][importKind="value"] > ImportSpecifier[imported.name="z"]',
        message: 'Write `import * as z`: the named import bundles all of zod, which slows every launch.',
      }],
    },
  },
  {
    files: ['src/renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbid('src/main/**', ['renderer', 'preload']),
  forbid('src/main/desktop/**', ['renderer', 'preload'], { electron: true }),
  forbid('src/main/dap/**', [...entries, 'renderer']),
  forbid('src/main/session/**', [...entries, 'renderer', 'dap']),
  forbid('src/main/{engines,analysis}/**', [...entries, 'renderer', 'dap', 'session']),
  forbid('src/preload/**', ['main', 'renderer'], { electron: true, node: false }),
  forbid('src/renderer/**', ['main', 'preload'], { node: false }),
  // In the renderer: start.ts → layout → features → state → ui.
  forbid('src/renderer/layout/**', ['main', 'preload', 'start'], { node: false }),
  forbid('src/renderer/features/**', ['main', 'preload', 'start', 'layout'], { node: false }),
  forbid('src/renderer/state/**', ['main', 'preload', 'start', 'layout', 'features'], { node: false }),
  forbid('src/renderer/ui/**', ['main', 'preload', 'start', 'layout', 'features', 'state'], { node: false }),
  forbid('src/shared/**', ['main', 'preload', 'renderer'], { node: false }),
);
