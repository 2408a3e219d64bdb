import { ipcMain, nativeTheme, type BrowserWindow, type IpcMainEvent } from 'electron';
import type { HostMessage } from '../../shared/bridge';
import { Connection, type DesktopHandlers } from '../workspace/connection';
import type { Workspace } from '../workspace/workspace';
import { showCommandsInMenu } from './menu';
import { chooseToOpen } from './open-dialog';
import { PAGE_URL } from './security';

type Send = (message: HostMessage) => void;

/**
 * The only IPC listener. Each page asks once for a message port, and all its calls come through that port,
 * so nothing but the window's own top frame is ever heard. Returns a way to write to the current page.
 */
export function acceptConnections(window: BrowserWindow, workspace: Workspace): Send {
  let current: { send: Send; close(): void } | undefined;
  const sendToCurrent: Send = (message) => current?.send(message);

  ipcMain.on('bindscope:connect', (event) => {
    const [port] = event.ports;
    if (!port || !isOwnPage(event, window)) return;
    current?.close();
    const send: Send = (message) => port.postMessage(message);
    const connection = new Connection(workspace, send, desktopHandlers(window, workspace, sendToCurrent));
    port.on('message', ({ data }) => connection.receive(data));
    port.on('close', () => connection.close());
    port.start();
    current = { send, close: () => connection.close() };
  });
  return sendToCurrent;
}

function isOwnPage({ sender, senderFrame }: IpcMainEvent, window: BrowserWindow): boolean {
  return sender === window.webContents && senderFrame?.parent === null && senderFrame.url === PAGE_URL;
}

function desktopHandlers(window: BrowserWindow, workspace: Workspace, send: Send): DesktopHandlers {
  return {
    chooseToOpen: ({ kind }) => chooseToOpen(window, workspace, kind),
    setMenu: ({ commands }) => showCommandsInMenu(commands, (id) => send({ kind: 'command', id })),
    setAppearance({ zoom, theme }) {
      window.webContents.setZoomFactor(zoom);
      nativeTheme.themeSource = theme;
    },
  };
}
