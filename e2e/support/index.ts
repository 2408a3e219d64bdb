import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test as base, expect, type Browser } from '@playwright/test';
import { launchChromium, startElectron, startWeb, type Host, type HostName } from './hosts';
import { BindscopeWindow } from './window';

export { expect, BindscopeWindow };

interface OpenOptions {
  /** Written to the project's folder first. Text loses its common indentation and its first, empty line. */
  files?: Record<string, string | Buffer>;
  /** What the command line names, from the project's folder: the first file unless given, nothing if null. */
  path?: string | null;
  args?: string[];
  env?: Record<string, string>;
}

interface Fixtures {
  host: HostName;
  /** A temporary project folder, and one for what Bindscope stores. Both last for the test. */
  folders: { project: string; state: string };
  /** Starts Bindscope. An uncaught error or a breach of the content security policy fails the test. */
  open(options?: OpenOptions): Promise<BindscopeWindow>;
}

function dedent(text: string): string {
  const indent = /^\n( *)/.exec(text)?.[1];
  return indent === undefined ? text : text.replaceAll(`\n${indent}`, '\n').slice(1).replace(/ +$/, '');
}

export function writeFiles(folder: string, files: Record<string, string | Buffer>): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? dedent(content) : content);
  }
}

export const test = base.extend<Fixtures, { getBrowser(): Promise<Browser> }>({
  host: ['web', { option: true }],

  // Playwright reads a fixture's needs from its first parameter, which must be a pattern.
  // eslint-disable-next-line no-empty-pattern
  getBrowser: [async ({}, use) => {
    let browser: Promise<Browser> | undefined;
    await use(() => (browser ??= launchChromium()));
    await (await browser)?.close();
  }, { scope: 'worker' }],

  // eslint-disable-next-line no-empty-pattern
  async folders({}, use) {
    const parent = realpathSync(mkdtempSync(join(tmpdir(), 'bindscope-')));
    mkdirSync(join(parent, 'project'));
    await use({ project: join(parent, 'project'), state: join(parent, 'state') });
    rmSync(parent, { recursive: true, force: true, maxRetries: 5 });
  },

  async open({ host, folders, getBrowser }, use, testInfo) {
    const started: Host[] = [];
    const errors: string[] = [];
    await use(async ({ files = {}, path = Object.keys(files)[0] ?? '.', ...rest } = {}) => {
      writeFiles(folders.project, files);
      const options = { ...rest, path: path === null ? undefined : join(folders.project, path), stateFolder: folders.state };
      const running = host === 'electron' ? await startElectron(options) : await startWeb(options, await getBrowser());
      started.push(running);
      running.page.setDefaultTimeout(30_000);
      running.page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
      running.page.on('console', (line) => /Content.Security.Policy/i.test(line.text()) && errors.push(line.text()));
      await expect(running.page.locator('.workbench')).toBeVisible();
      return new BindscopeWindow(running);
    });
    if (testInfo.status !== testInfo.expectedStatus) {
      await started.at(-1)?.page.screenshot({ path: testInfo.outputPath('failure.png') }).catch(() => undefined);
    }
    for (const running of started) await running.quit();
    expect(errors).toEqual([]);
  },
});
