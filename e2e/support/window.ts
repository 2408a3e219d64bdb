import { expect, type Locator, type Page } from '@playwright/test';
import type { Host } from './hosts';

/** The window, in the words of its user. */
export class BindscopeWindow {
  readonly page: Page;

  constructor(readonly host: Host) {
    this.page = host.page;
  }

  get source(): Locator {
    return this.page.locator('.cm-content');
  }

  /** The line on which the program has stopped. */
  get currentLine(): Locator {
    return this.page.locator('.cm-current-line');
  }

  /** The line of the selected frame, when that is not the innermost. */
  get frameLine(): Locator {
    return this.page.locator('.cm-frame-line');
  }

  get console(): Locator {
    return this.page.locator('[data-panel=console] .xterm-rows');
  }

  get output(): Locator {
    return this.page.locator('[data-panel=program] .xterm-rows');
  }

  pane(id: 'files' | 'stack' | 'breakpoints' | 'source' | 'inspector' | 'console' | 'output'): Locator {
    return this.page.locator(`#${id}`);
  }

  lineNumber(line: number): Locator {
    return this.page.locator('.cm-lineNumbers .cm-gutterElement:visible', { hasText: new RegExp(`^${line}$`) });
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async expectStopAt(line: number): Promise<void> {
    await expect(this.page.locator('.cm-lineNumbers .cm-current-gutter')).toHaveText(String(line));
    await expect(this.page.getByRole('button', { name: 'Step over', exact: true })).toBeEnabled();
  }

  /** Clicks the gutter, presses F5 and waits for the stop. */
  async runTo(line: number): Promise<void> {
    await this.lineNumber(line).click();
    await this.press('F5');
    await this.expectStopAt(line);
  }

  async typeInConsole(code: string): Promise<void> {
    await this.page.locator('[data-panel=console] textarea').focus();
    await this.page.keyboard.type(code);
    await this.press('Enter');
  }

  /** Runs a command from the palette. */
  async command(title: string): Promise<void> {
    await this.press('F1');
    await this.page.getByPlaceholder('Run a command').fill(title);
    await this.page.getByRole('dialog').getByRole('option', { name: title }).first().click();
  }

  /** Puts the cursor on a line and a column of the file that is shown. */
  async goTo(line: number, column: number): Promise<void> {
    await expect(this.source).toBeVisible();
    await this.press('Control+G');
    await this.page.getByPlaceholder('Go to file').fill(`:${line}:${column}`);
    await this.page.getByRole('dialog').getByRole('option', { name: `:${line}` }).click();
    await expect(this.source).toBeFocused();
  }

  async openFile(name: string): Promise<void> {
    await this.press('ControlOrMeta+P');
    await this.page.getByPlaceholder('Go to file').fill(name);
    await this.page.getByRole('dialog').getByRole('option', { name }).first().click();
    await expect(this.source).toBeFocused();
  }
}
