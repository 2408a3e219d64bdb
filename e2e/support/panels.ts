import AxeBuilder from '@axe-core/playwright';
import { expect, type Locator } from '@playwright/test';
import type { BindscopeWindow } from './window';

type TerminalName = 'console' | 'program';

const escaped = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

/** The row of the inspector, or of the watches, that has this name. */
export function treeRow(window: BindscopeWindow, name: string | RegExp, tree = 'Variables'): Locator {
  const hasText = typeof name === 'string' ? new RegExp(`^${escaped(name)}$`) : name;
  const has = window.page.locator('.node-name', { hasText });
  return window.page.getByRole('tree', { name: tree }).getByRole('treeitem').filter({ has });
}

export function valueIn(row: Locator): Locator {
  return row.locator('.node-value');
}

export async function chooseFromMenu(window: BindscopeWindow, row: Locator, item: string | RegExp): Promise<void> {
  await row.click({ button: 'right' });
  await window.page.getByRole('menuitem', { name: item, exact: true }).click();
}

/** What a terminal shows, a string for each row, up to the last one that has text. */
export async function screenRows(window: BindscopeWindow, name: TerminalName): Promise<string[]> {
  const rows = await window.page.locator(`[data-panel=${name}] .xterm-rows > div`).allTextContents();
  return rows.map((row) => row.replaceAll('\u00a0', ' ').trimEnd()).join('\n').trimEnd().split('\n');
}

export async function expectLastRows(window: BindscopeWindow, name: TerminalName, rows: unknown[]): Promise<void> {
  await expect.poll(async () => (await screenRows(window, name)).slice(-rows.length)).toEqual(rows);
}

export async function paste(window: BindscopeWindow, text: string): Promise<void> {
  await window.page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    document.activeElement?.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
}

export async function expectAccessible(window: BindscopeWindow): Promise<void> {
  const { violations } = await new AxeBuilder({ page: window.page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
}
