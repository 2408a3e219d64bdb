import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test as base, type Locator, type Page } from '@playwright/test';
import { codeServer } from '../../scripts/code-server';
import { Project } from '../../test/support/project';
import { launchChromium, WINDOW_SIZE } from '../support/hosts';

export { expect };

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'files.autoSave': 'off',
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'terminal.integrated.gpuAcceleration': 'off',
  'debug.openDebug': 'openOnDebugBreak',
  'debug.toolBarLocation': 'docked',
};
/** Nothing is asked of any other machine. */
const OFFLINE = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];

/** VS Code, in the words of its user. */
export class Code {
  constructor(readonly page: Page, readonly project: Project) {}

  get variables(): Locator {
    return this.page.locator('.debug-variables');
  }

  get console(): Locator {
    return this.page.locator('.repl .monaco-list');
  }

  get toolbar(): Locator {
    return this.page.locator('.sidebar .title-actions');
  }

  get lenses(): Locator {
    return this.page.locator('.codelens-decoration a');
  }

  line(text: string): Locator {
    return this.page.locator('.editor-instance .view-line', { hasText: text });
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-box input').fill(`>${title}`);
    await this.choose(title);
  }

  async choose(title: string): Promise<void> {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first().click();
  }

  /** By its whole path, which needs no search. */
  async open(name: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+P');
    await this.page.locator('.quick-input-box input').fill(this.project.path(name));
    await this.choose(name.split('/').at(-1));
    await expect(this.page.locator(`.editor-instance .monaco-editor[data-uri$="${name}"] .view-line`).first()).toBeVisible();
  }

  async toggleBreakpoint(text: string): Promise<void> {
    await this.line(text).click({ position: { x: 2, y: 8 } });
    const marks = this.page.locator('.editor-instance .glyph-margin-widgets [class*=codicon-debug-breakpoint]');
    const before = await marks.count();
    await this.page.keyboard.press('F9');
    await expect(marks).not.toHaveCount(before);
  }

  async expectStopAt(name: string, line: number): Promise<void> {
    await expect(this.page.locator('.debug-call-stack .stack-frame').first()).toHaveText(new RegExp(`${name}${line}:\\d+$`));
  }

  async evaluate(code: string): Promise<void> {
    await this.command('Debug Console: Focus on Debug Console View');
    await this.page.locator('.repl-input-wrapper .view-line').click();
    await this.page.keyboard.insertText(code);
    await this.page.keyboard.press('Escape');
    await this.page.keyboard.press('Enter');
  }

  async expectEnded(): Promise<void> {
    await expect(this.page.locator('.statusbar.debugging')).toHaveCount(0);
  }
}

async function serve(home: Project, use: (url: string) => Promise<void>): Promise<void> {
  home.write('data/User/settings.json', JSON.stringify(SETTINGS));
  const words = [codeServer(), '--user-data-dir', home.path('data'), '--config', home.path('config.yaml')];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home.folder };
  execFileSync(process.execPath, [...words, '--install-extension', resolve('dist/bindscope.vsix')], { env, stdio: 'pipe' });
  const flags = ['--auth', 'none', '--bind-addr', '127.0.0.1:0', '--disable-workspace-trust', ...OFFLINE];
  const server = spawn(process.execPath, [...words, ...flags], { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(server, 'exit');
  try {
    const url = new Promise<string>((found, fail) => {
      createInterface(server.stdout).on('line', (line) => line.includes('HTTP server listening') && found(line.split(' ').at(-1)));
      server.on('exit', () => fail(new Error('code-server ended without printing an address.')));
    });
    await use(await url);
  } finally {
    process.kill(-server.pid, 'SIGKILL');
    await ended;
  }
}

export const test = base.extend<{ openCode(files: Record<string, string>): Promise<Code> }, { codeUrl: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  codeUrl: [async ({}, use) => {
    const home = new Project({});
    await serve(home, use);
    home.remove();
  }, { scope: 'worker', timeout: 120_000 }],

  /** Opens a folder of these files, with dist/bindscope.vsix installed. */
  async openCode({ codeUrl }, use, testInfo) {
    const project = new Project({});
    const browser = await launchChromium();
    const page = await browser.newPage({ viewport: WINDOW_SIZE });
    page.setDefaultTimeout(60_000);
    await page.route((url) => url.hostname !== '127.0.0.1', (route) => route.abort());
    await use(async (files) => {
      for (const [name, text] of Object.entries({ ...files, 'ready.rb': 'class ReadyTest < Minitest::Test; end\n' })) project.write(name, text);
      await page.goto(`${codeUrl}?folder=${encodeURIComponent(project.folder)}`);
      await expect(page.locator('.explorer-item').first()).toBeVisible();
      const code = new Code(page, project);
      // VS Code drops the keys of a debugger until it has started its extensions, which a lens shows.
      await code.open('ready.rb');
      await expect(code.lenses).toBeVisible();
      return code;
    });
    if (testInfo.status !== testInfo.expectedStatus) await page.screenshot({ path: testInfo.outputPath('failure.png') });
    await browser.close();
    project.remove();
  },
});
