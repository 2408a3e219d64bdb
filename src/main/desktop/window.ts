import { join } from 'node:path';
import { BrowserWindow, dialog, nativeTheme, screen } from 'electron';
import * as z from 'zod';
import type { StateFolder } from '../workspace/state-folder';
import { PAGE_URL } from './security';

const storedWindow = z.object({ width: z.number().int(), height: z.number().int(), isMaximized: z.boolean() });
const MAX_CRASHES_A_MINUTE = 3;

export async function createWindow(state: StateFolder): Promise<BrowserWindow> {
  const stored = storedWindow.safeParse(await state.peek('window')).data;
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Bindscope',
    icon: join(__dirname, '..', 'renderer', 'icon.png'),
    width: Math.min(stored?.width ?? 1440, room.width),
    height: Math.min(stored?.height ?? 900, room.height),
    minWidth: 720,
    minHeight: 480,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1e1f22' : '#ffffff',
    webPreferences: {
      preload: join(__dirname, 'preload.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (stored?.isMaximized) window.maximize();
  window.on('close', () => {
    const { width, height } = window.getNormalBounds();
    state.save('window', { width, height, isMaximized: window.isMaximized() }).catch(console.error);
  });
  reloadAfterCrash(window);
  return window;
}

export function showPage(window: BrowserWindow): void {
  // A load that a reload cuts short is no failure.
  window.loadURL(PAGE_URL).catch(() => undefined);
}

function reloadAfterCrash(window: BrowserWindow): void {
  let crashes: number[] = [];
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    crashes = [...crashes.filter((time) => Date.now() - time < 60_000), Date.now()];
    if (crashes.length <= MAX_CRASHES_A_MINUTE) return void setImmediate(() => showPage(window));
    dialog.showErrorBox('Bindscope', `The window keeps crashing (${reason}). Your edits and breakpoints are stored.`);
    window.destroy();
  });
}
