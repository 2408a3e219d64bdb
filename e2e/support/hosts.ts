import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, type Browser, type ElectronApplication, type Page } from '@playwright/test';
import { electronForTests, type TestElectron } from '../../scripts/electron-for-tests';
import { REQUEST_VARIABLE } from '../../src/shared/bridge-types';

export type HostName = 'electron' | 'web';

export interface HostOptions {
  /** The FILE or FOLDER of the command line. */
  path?: string;
  args?: string[];
  stateFolder: string;
  env?: Record<string, string>;
}

/** A running Bindscope and its page. */
export interface Host {
  page: Page;
  process: ChildProcess;
  electron?: ElectronApplication;
  quit(): Promise<void>;
  /** With SIGKILL, so that it cannot tidy up. */
  kill(): Promise<void>;
}

export const WINDOW_SIZE = { width: 1440, height: 900 };

export function chromiumPath(): string {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));
  const onMac = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
  const found = [process.env.CHROME_PATH ?? '', ...onPath, onMac, chromium.executablePath()].find(existsSync);
  if (!found) throw new Error('The tests need Chromium or Chrome. Install one, or set CHROME_PATH.');
  return found;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: chromiumPath() });
}

function environment({ stateFolder, env }: HostOptions): Record<string, string> {
  return { ...(process.env as Record<string, string>), BINDSCOPE_STATE_DIR: stateFolder, ...env };
}

/** Waits for its helper processes too, which hold its output open and may still be writing files. */
async function end(child: ChildProcess, signal: NodeJS.Signals): Promise<void> {
  if (child.exitCode === null && child.signalCode === null && child.kill(signal)) await once(child, 'close');
}

export async function startElectron(options: HostOptions): Promise<Host> {
  const prepared = process.env.BINDSCOPE_TEST_ELECTRON;
  const { executablePath, args } = prepared ? (JSON.parse(prepared) as TestElectron) : electronForTests();
  const request = JSON.stringify({ path: options.path, args: options.args });
  const electron = await _electron.launch({
    executablePath,
    args,
    env: { ...environment(options), [REQUEST_VARIABLE]: request },
  });
  const child = electron.process();
  const page = await electron.firstWindow();
  await page.setViewportSize(WINDOW_SIZE);
  // Playwright's `close` cannot reach `app` in Electron 25.
  return { page, electron, process: child, quit: () => end(child, 'SIGTERM'), kill: () => end(child, 'SIGKILL') };
}

export async function startWeb(options: HostOptions, browser: Browser): Promise<Host> {
  const words = [...(options.path ? [options.path] : []), '--web', ...(options.args ? ['--', ...options.args] : [])];
  const child = spawn(process.execPath, [resolve('out/main/cli.js'), ...words], {
    env: environment(options),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const { value: url } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  if (!url) throw new Error('bindscope --web ended without printing an address.');
  const context = await browser.newContext({ viewport: WINDOW_SIZE });
  const page = await context.newPage();
  await page.goto(url);
  async function stop(signal: NodeJS.Signals): Promise<void> {
    await end(child, signal);
    await context.close();
  }
  return { page, process: child, quit: () => stop('SIGTERM'), kill: () => stop('SIGKILL') };
}
