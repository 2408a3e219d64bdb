import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { Workspace } from '../workspace/workspace';

const LAST_FOLDER = 'open-dialog';

/** Starts where the user last chose something. Left to itself, Electron 43 and later starts in Downloads. */
export async function chooseToOpen(
  window: BrowserWindow,
  workspace: Workspace,
  kind: 'file' | 'folder',
): Promise<string | undefined> {
  const state = workspace.state('user');
  const last = await state.peek(LAST_FOLDER);
  const { filePaths: [path] } = await dialog.showOpenDialog(window, {
    defaultPath: typeof last === 'string' ? last : workspace.root ?? homedir(),
    properties: [kind === 'file' ? 'openFile' : 'openDirectory'],
  });
  if (path !== undefined) state.save(LAST_FOLDER, dirname(path)).catch(console.error);
  return path;
}
