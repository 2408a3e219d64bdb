import { join } from 'node:path';
import { app, dialog } from 'electron';
import { messageOf } from '../../shared/user-error';
import { stateHome } from '../workspace/state-folder';
import { Workspace } from '../workspace/workspace';
import { listenForOpenFile, takeRequest } from './arguments';
import { acceptConnections } from './ipc';
import { lockDown, registerScheme, servePage } from './security';
import { createWindow, showPage } from './window';

const workspace = new Workspace();

async function start(): Promise<void> {
  app.setName('Bindscope');
  app.setPath('userData', join(stateHome(), 'chromium'));
  registerScheme();
  const openFile = listenForOpenFile();
  await app.whenReady();
  lockDown();
  servePage();

  const request = takeRequest();
  await workspace.start({ ...request, path: openFile.early() ?? request.path }).catch(showError);
  const window = await createWindow(workspace.state('user'));
  const send = acceptConnections(window, workspace);
  openFile.onLater((path) => send({ kind: 'open', path }));
  showPage(window);
}

function showError(error: unknown): void {
  dialog.showErrorBox('Bindscope', messageOf(error));
}

// Electron's own handlers are lost once an atomic write has added and removed its listeners.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => app.quit());
app.on('window-all-closed', () => app.quit());
app.on('will-quit', (event) => {
  event.preventDefault();
  void workspace.close().finally(() => app.exit());
});

start().catch((error: unknown) => {
  showError(error);
  app.exit(1);
});
