import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { startElectron } from '../e2e/support/hosts';
import { BindscopeWindow } from '../e2e/support/window';
import { markedLine, programPath } from './plan';
import { median, milliseconds, percentile, printHead, printRow, repeated } from './statistics';

/** Runs in the page. From the next key's press to the frame after the one that shows `line` as current, if given. */
const TIME_TO_PAINT = `(line) => new Promise((resolve) => addEventListener('keydown', function pressed(event) {
  if (!/^(F\\d|Arrow)/.test(event.key)) return addEventListener('keydown', pressed, { once: true, capture: true });
  const current = () => document.querySelector('.cm-lineNumbers .cm-current-gutter')?.textContent;
  const look = () => (!line || current() === String(line) ? setTimeout(() => resolve(performance.now() - event.timeStamp)) : requestAnimationFrame(look));
  requestAnimationFrame(look);
}, { once: true, capture: true }))`;

async function timeKey(page: Page, key: string, line?: number): Promise<number> {
  await page.evaluate(`void (globalThis.painted = (${TIME_TO_PAINT})(${line}))`);
  await page.keyboard.press(key);
  return page.evaluate<number>('globalThis.painted');
}

export async function inTheWindow(): Promise<void> {
  printHead('In the window, on the embedded engine', ['Work', 'Median', '95th percentile']);
  const stateFolder = mkdtempSync(join(tmpdir(), 'bindscope-'));
  const host = await startElectron({ path: programPath('deep'), args: ['50', '1'], stateFolder });
  const row = (title: string, samples: number[]): void =>
    printRow([title, milliseconds(median(samples)), milliseconds(percentile(samples, 0.95))]);
  try {
    const window = new BindscopeWindow(host);
    const bottom = markedLine('deep', 'bottom');
    await window.runTo(bottom);
    let steps = 0;
    const paced = (pause: number, key: string, line: number): Promise<number> =>
      host.page.waitForTimeout(pause).then(() => timeKey(host.page, key, line));
    row('F10 to the painted stop, 50 frames deep', await repeated(100, () => paced(150, 'F10', bottom + (++steps % 2))));
    row('For scale: an arrow key to the painted cursor', await repeated(40, async () => {
      await host.page.locator('.cm-content').focus();
      await host.page.waitForTimeout(150);
      return timeKey(host.page, ++steps % 2 ? 'ArrowDown' : 'ArrowUp');
    }));
    row('Restart to the painted first stop', await repeated(9, async () => {
      await paced(150, 'F10', bottom + 1);
      return paced(1500, 'Control+Shift+F5', bottom);
    }));
  } finally {
    await host.quit();
    rmSync(stateFolder, { recursive: true, force: true });
  }
}
