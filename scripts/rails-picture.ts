// Takes docs/rails.png from the built app, on test/rails/shop. Without a display, run it under `xvfb-run -a`.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { startElectron } from '../e2e/support/hosts';
import { screenRows, treeRow } from '../e2e/support/panels';
import { BindscopeWindow } from '../e2e/support/window';
import { Project } from '../test/support/project';
import { RAILS_ENVIRONMENT, serverAddress, writeRailsApp } from '../test/support/rails-app';

const patiently = expect.configure({ timeout: 90_000 });

async function stage(window: BindscopeWindow, line: number): Promise<void> {
  await window.openFile('orders_controller.rb');
  await window.lineNumber(line).click();
  await window.page.getByRole('button', { name: 'Debug the server' }).click();
  const address = async (): Promise<string | undefined> =>
    serverAddress(`${(await screenRows(window, 'program')).join('\n')}\n`);
  await patiently.poll(address).toBeTruthy();
  fetch(`${await address()}/orders/1`).catch(() => undefined);
  await patiently(window.currentLine).toContainText('@heading');
  await treeRow(window, '@order').click();
  await patiently(treeRow(window, 'total')).toContainText('254.54');
  await window.typeInConsole('@order.items.maximum(:price).to_f');
  await patiently(window.console).toContainText('199.9');
  await window.page.mouse.move(0, 0);
}

async function takePicture(): Promise<void> {
  const [app, folder] = [writeRailsApp(new Project({})), new Project({})];
  const path = folder.path('shop');
  // The comments that name lines for the tests.
  const controller = app.at('show').path;
  writeFileSync(controller, readFileSync(controller, 'utf8').replace(/ # @[\w-]+$/gm, ''));
  renameSync(app.folder, path);
  const host = await startElectron({ path, stateFolder: folder.path('state'), env: RAILS_ENVIRONMENT });
  try {
    await patiently(host.page.getByRole('button', { name: 'Debug the server' })).toBeVisible();
    await stage(new BindscopeWindow(host), app.at('show').line);
    await host.page.screenshot({ path: 'docs/rails.png', animations: 'disabled' });
  } finally {
    await host.quit();
    folder.remove();
  }
}

takePicture().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
