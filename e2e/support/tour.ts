import { readFileSync } from 'node:fs';
import { expect as quickly } from '@playwright/test';
import type { BindscopeWindow } from './window';

export const TOUR_PROGRAM = 'docs/tour/bill.rb';

const expect = quickly.configure({ timeout: 30_000 });
const page = readFileSync('docs/tour.md', 'utf8');

/** Does what docs/tour.md says, and checks what it promises. `picture` is called where the page has one. */
export async function followTour(window: BindscopeWindow, picture: (path: string) => Promise<void>): Promise<void> {
  const inspector = window.pane('inspector');
  await expect(window.source).toContainText('to pay');
  await window.press('F5');
  await expect(window.output).toContainText('to pay: 36');

  await window.runTo(4);
  await window.press('F10');
  await window.expectStopAt(5);
  await expect(inspector).toContainText(/amount\s*60.*cut\s*6/);
  await expect(window.currentLine).toContainText('cut = 6');
  await picture('tour/stop.png');
  await window.lineNumber(4).click();

  await window.pane('stack').getByText('block in Object#total').click();
  await expect(window.frameLine).toContainText('sum = discounted');
  const lines = [...page.matchAll(/^\| `(.+)` \| `(.+)` \|$/gm)];
  expect(lines).toHaveLength(2);
  for (const [, code = '', result] of lines) {
    await window.typeInConsole(code);
    await expect(window.console).toContainText(`=> ${result}`);
  }
  await picture('tour/caller.png');

  for (const [item, sum] of [['cake', 54], ['jam', 45]]) {
    await window.press('F8');
    await expect(inspector).toContainText(new RegExp(`item\\s*#<struct Item name="${item}".*sum\\s*${sum}`));
    await window.expectStopAt(11);
  }
  await expect(window.source).toContainText('sum = 45');
  await picture('tour/block.png');

  await window.press('Shift+F5');
  await expect(window.currentLine).toHaveCount(0);
  await window.goTo(12, 9);
  await window.press('+', 'F5');
  await expect(window.output).toContainText('to pay: 135');
}
