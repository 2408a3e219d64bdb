/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from its first parameter's pattern. */
import { test as base, expect, type Browser } from '@playwright/test';
import { Project } from '../../test/support/project';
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
  /** Temporary folders that last for the test: the user's project, and what Bindscope stores. */
  project: Project;
  state: Project;
  /** Starts Bindscope. An uncaught error or a breach of the content security policy fails the test. */
  open(options?: OpenOptions): Promise<BindscopeWindow>;
}

async function temporaryFolder({}, use: (folder: Project) => Promise<void>): Promise<void> {
  const folder = new Project({});
  await use(folder);
  folder.remove();
}

export const test = base.extend<Fixtures, { getBrowser(): Promise<Browser> }>({
  host: ['web', { option: true }],

  getBrowser: [async ({}, use) => {
    let browser: Promise<Browser> | undefined;
    await use(() => (browser ??= launchChromium()));
    await (await browser)?.close();
  }, { scope: 'worker' }],

  project: temporaryFolder,
  state: temporaryFolder,

  async open({ host, project, state, getBrowser }, use, testInfo) {
    const started: Host[] = [];
    const errors: string[] = [];
    await use(async ({ files = {}, path = Object.keys(files)[0] ?? '.', ...rest } = {}) => {
      for (const [name, content] of Object.entries(files)) project.write(name, content);
      const options = { ...rest, path: path === null ? undefined : project.path(path), stateFolder: state.folder };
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
