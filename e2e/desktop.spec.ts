import { readFileSync } from 'node:fs';
import { expect, test } from './support';

/** Runs in Electron's main process. Electron 25 passes `evaluate` no module, so the function asks for it. */
function inMain(window, work) {
  return window.host.electron.evaluate(`(${work})((process.mainModule ?? module).require('electron'))`);
}

test('the page is confined, and has native menus, zoom and drops @electron', async ({ open, project, state }) => {
  const window = await open({ files: { 'main.rb': 'p 1\n', 'dropped.rb': 'p :dropped\n' } });
  const { page } = window;

  await test.step('it has no Node, and can neither leave nor open a window', async () => {
    const preferences = await inMain(window, ({ webContents }) =>
      webContents.getAllWebContents()[0].getLastWebPreferences());
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    expect(await page.evaluate('[typeof require, typeof process, open("about:blank")]'))
      .toEqual(['undefined', 'undefined', null]);
    expect(await page.evaluate('Notification.requestPermission()')).toBe('denied');
  });

  await test.step('a menu item runs its command', async () => {
    await expect(window.source).toContainText('p 1');
    const isEnabled = () => inMain(window, ({ Menu }) =>
      Menu.getApplicationMenu().getMenuItemById('breakpoints.toggle')?.enabled);
    await expect.poll(isEnabled).toBe(true);
    await inMain(window, ({ Menu }) => Menu.getApplicationMenu().getMenuItemById('breakpoints.toggle').click());
    await expect(page.locator('.cm-breakpoint')).toHaveText('1');
  });

  await test.step('a dropped file opens', async () => {
    const devTools = await page.context().newCDPSession(page);
    const drag = { x: 600, y: 300, data: { items: [], files: [project.path('dropped.rb')], dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await devTools.send('Input.dispatchDragEvent', { type, ...drag });
    }
    await expect(window.source).toHaveText('p :dropped');
  });

  await test.step('the open dialog starts in the project, and then where the user last was', async () => {
    project.write('lib/chosen.rb', 'p :chosen\n');
    await inMain(window, `({ dialog }) => {
      globalThis.starts = [];
      dialog.showOpenDialog = async (_window, { defaultPath }) => {
        starts.push(defaultPath);
        return { filePaths: [${JSON.stringify(project.path('lib/chosen.rb'))}] };
      };
    }`);
    await window.press('ControlOrMeta+O');
    await expect(window.source).toHaveText('p :chosen');
    await window.press('ControlOrMeta+O');
    await expect.poll(() => inMain(window, () => globalThis.starts)).toEqual([project.folder, project.path('lib')]);
  });

  await test.step('zoom', async () => {
    await window.press('ControlOrMeta+=');
    const zoom = () => inMain(window, ({ webContents }) => webContents.getAllWebContents()[0].getZoomFactor());
    await expect.poll(zoom).toBeCloseTo(1.1);
  });

  await test.step('SIGTERM is an orderly quit', async () => {
    await window.host.quit();
    expect(window.host.process.exitCode).toBe(0);
    expect(readFileSync(state.path('user/window.json'), 'utf8')).toContain('width');
  });
});

test('after the renderer crashes, the window comes back at its stop @electron', async ({ open }) => {
  const window = await open({ files: { 'main.rb': 'answer = 42\np answer\n' } });
  await window.runTo(2);
  // Playwright cannot follow a page through a crash, so the new one is read through the main process.
  await inMain(window, ({ webContents }) => new Promise((resolve) => {
    const [contents] = webContents.getAllWebContents();
    contents.once('did-finish-load', () => resolve(true));
    const renderer = contents.getOSProcessId();
    if (renderer <= 1) throw new Error('The window has no process.');
    process.kill(renderer, 'SIGKILL');
  }));
  const currentLine = () => inMain(window, ({ webContents }) =>
    webContents.getAllWebContents()[0].executeJavaScript('document.querySelector(".cm-current-line")?.textContent'));
  await expect.poll(currentLine).toContain('answer = 42');
});
