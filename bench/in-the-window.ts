import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { startElectron } from '../e2e/support/hosts';
import { BindscopeWindow } from '../e2e/support/window';
import { markedLine, programPath } from './plan';
import { median, milliseconds, percentile, printHead, printRow, repeated } from './statistics';

const ROUNDS = 100;
const FRAME_MS = 1000 / 60;

/** What the page must come to show: by selector, the text of some element. */
type Wanted = Record<string, string>;

/** Runs in the page. For each wish, the time from the next key's press to the end of the frame that paints it. */
const TIMES_TO_PAINT = `(wishes) => new Promise((pressed) => addEventListener('keydown', function listen(event) {
  if (/^(F\\d|Arrow)/.test(event.key)) pressed(event.timeStamp);
  else addEventListener('keydown', listen, { once: true, capture: true });
}, { once: true, capture: true })).then((start) => Promise.all(wishes.map((wanted) => new Promise((resolve) => {
  const shows = ([selector, text]) => [...document.querySelectorAll(selector)].some((each) => each.textContent.startsWith(text));
  const look = () => {
    if (!Object.entries(wanted).every(shows)) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
  };
  const observer = new MutationObserver(look);
  observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  look();
}))))`;

/** The pause is a little different each time, so that presses fall at every point of a frame. */
async function timeKey(page: Page, key: string, wishes: Wanted[], pause = 150): Promise<number[]> {
  await page.evaluate(`void (globalThis.painted = (${TIMES_TO_PAINT})(${JSON.stringify(wishes)}))`);
  await page.waitForTimeout(pause + Math.random() * FRAME_MS);
  await page.keyboard.press(key);
  return page.evaluate<number[]>('globalThis.painted');
}

const atLine = (line: number): Wanted => ({ '.cm-lineNumbers .cm-current-gutter': String(line) });

async function measure(window: BindscopeWindow, engine: string): Promise<void> {
  const { page } = window;
  const bottom = markedLine('deep', 'bottom');
  await page.getByRole('button', { name: /^Engine/ }).click();
  await page.getByRole('radio', { name: new RegExp(`^${engine}`) }).check();
  await page.getByRole('button', { name: 'Done' }).click();
  await window.runTo(bottom);
  await window.source.focus();

  const samples = { arrow: [] as number[], line: [] as number[], values: [] as number[] };
  for (let round = 1; round <= ROUNDS; round++) {
    const count = round % 2;
    const values = { ...atLine(bottom + count), '.node': `count ${count}`, '.cm-inline-value': `count = ${count}` };
    const [line = NaN, all = NaN] = await timeKey(page, 'F10', [atLine(bottom + count), values]);
    samples.line.push(line);
    samples.values.push(all);
    samples.arrow.push(...await timeKey(page, 'ArrowDown', [{}]));
  }
  const restarts = await repeated(9, async () => {
    await timeKey(page, 'F10', [atLine(bottom + 1)]);
    return (await timeKey(page, 'Control+Shift+F5', [atLine(bottom)], 1500))[0] ?? NaN;
  });

  const beyondArrow = (times: number[]): string =>
    `${((percentile(times, 0.95) - percentile(samples.arrow, 0.95)) / FRAME_MS).toFixed(1)} frames`;
  const row = (work: string, times: number[], beyond = '–'): void =>
    printRow([engine, work, milliseconds(median(times)), milliseconds(percentile(times, 0.95)), beyond]);
  row('An arrow key to the painted cursor', samples.arrow);
  row('F10 to the painted stop, 50 frames deep', samples.line, beyondArrow(samples.line));
  row('The same, with its variables and inline values', samples.values, beyondArrow(samples.values));
  row('Restart to the painted first stop', restarts);
}

export async function inTheWindow(): Promise<void> {
  printHead('In the window', ['Engine', 'Work', 'Median', '95th percentile', 'Beyond an arrow key, at the 95th']);
  for (const engine of ['Embedded', 'Installed']) {
    const stateFolder = mkdtempSync(join(tmpdir(), 'bindscope-'));
    const host = await startElectron({ path: programPath('deep'), args: ['50', '1'], stateFolder });
    try {
      await measure(new BindscopeWindow(host), engine);
    } finally {
      await host.quit();
      rmSync(stateFolder, { recursive: true, force: true });
    }
  }
}
