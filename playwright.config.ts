import { defineConfig } from '@playwright/test';
import type { HostName } from './e2e/support/hosts';

/** These have commands of their own. */
const APART = ['**/e2e/rails/**', '**/e2e/vscode/**'];

// A test runs in both hosts, unless its title is tagged with one of them.
export default defineConfig<{ host: HostName }>({
  testDir: 'e2e',
  globalSetup: './e2e/support/global-setup.ts',
  workers: 1,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  projects: [
    { name: 'electron', use: { host: 'electron' }, grepInvert: /@web/, testIgnore: APART },
    { name: 'web', use: { host: 'web' }, grepInvert: /@electron/, testIgnore: APART },
    { name: 'rails', use: { host: 'electron' }, testDir: 'e2e/rails', timeout: 240_000 },
    { name: 'vscode', testDir: 'e2e/vscode', timeout: 240_000, expect: { timeout: 60_000 } },
  ],
});
