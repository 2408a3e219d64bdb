// Takes docs/screenshot.png from the built app. Without a display: xvfb-run -a npx tsx scripts/screenshot.ts
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { startElectron } from '../e2e/support/hosts';
import { BindscopeWindow } from '../e2e/support/window';

const patiently = expect.configure({ timeout: 30_000 });

async function stage(window: BindscopeWindow): Promise<void> {
  await window.lineNumber(11).click();
  for (const item of ['tea', 'cake']) {
    await window.press('F5');
    await patiently(window.pane('inspector')).toContainText(item);
  }
  for (const [code = '', result = ''] of [['sum + item.price', '83'], ['items.map(&:name)', 'jam']]) {
    await window.typeInConsole(code);
    await patiently(window.console).toContainText(result);
  }
  await patiently(window.currentLine).toContainText('sum = 33');
  await window.page.mouse.move(0, 0);
}

async function takeScreenshot(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'bindscope-'));
  cpSync('examples', join(folder, 'examples'), { recursive: true, filter: (path) => !path.endsWith('.json') });
  const path = join(folder, 'examples', 'block_locals.rb');
  const host = await startElectron({ path, stateFolder: join(folder, 'state') });
  try {
    await stage(new BindscopeWindow(host));
    await host.page.screenshot({ path: 'docs/screenshot.png' });
  } finally {
    await host.quit();
    rmSync(folder, { recursive: true, force: true });
  }
}

takeScreenshot().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
