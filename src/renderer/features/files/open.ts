import { create } from 'zustand';
import { recentProjects } from '../../../shared/bridge';
import type { Project } from '../../../shared/bridge-types';
import { bridge } from '../../state/bridge';
import { stopInBackground, useBackground } from '../../state/debug/background';
import { attach, stop } from '../../state/debug/run';
import { isActive } from '../../state/debug/store';
import { loadDocument } from '../../state/files/documents';
import { storeDrafts } from '../../state/files/drafts';
import { baseName } from '../../state/files/paths';
import { reveal, useFiles } from '../../state/files/store';
import { useLaunch } from '../../state/launch/store';
import { persisted } from '../../state/settings/persist';
import { ask } from '../../ui';
import { inBackground, notify } from '../../ui/notices';

const MAX_RECENT = 10;

export const useRecent = create<{ roots: string[] }>(() => ({ roots: [] }));

export const storedRecent = persisted(useRecent, {
  key: 'recent',
  scope: 'user',
  schema: recentProjects,
  pick: (all) => all,
});

export function enterProject({ root, request, home, separator }: Project): void {
  useFiles.setState({ root, home, separator, invokedFrom: request?.path ? request.cwd : undefined });
  document.title = root ? `${baseName(root)} – Bindscope` : 'Bindscope';
  if (root) useRecent.setState(({ roots }) => ({ roots: [...new Set([root, ...roots])].slice(0, MAX_RECENT) }));
  const { activePath } = useFiles.getState();
  if (activePath) inBackground(loadDocument(activePath));
  if (request?.path) openAsProgram(request.path);
  if (request?.args) useLaunch.setState({ args: request.args });
  if (request?.engine) useLaunch.setState({ engine: request.engine });
  if (request?.attach) inBackground(attach(request.attach));
}

/** F5 then runs this file, even after the user has gone to another to set a breakpoint. */
export function openAsProgram(path: string): void {
  reveal(path, undefined, { focus: true });
  useLaunch.setState(({ program, args }) => ({ target: 'file', program: path, args: program === path ? args : [] }));
}

export async function openPath(path: string): Promise<void> {
  const isBusy = isActive() || useBackground.getState().runs.length > 0;
  const { reload, file } = await bridge.call('open', { path, mayLeave: !isBusy });
  if (!reload) return file === undefined ? undefined : openAsProgram(file);
  if (isBusy) {
    const question = `${baseName(path)} belongs to another project. Opening it ends the program that is running.`;
    if (!(await ask('Leave this project?', question, ['Stop and open']))) return;
    stop();
    for (const { client } of useBackground.getState().runs) stopInBackground(client);
    return openPath(path);
  }
  storeDrafts();
  location.reload();
}

export function listenForDrops(): void {
  bridge.onOpen((path) => inBackground(openPath(path)));
  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  window.addEventListener('dragover', (event) => carriesFiles(event) && event.preventDefault());
  // In the capture phase, or the editor would paste the file's text.
  window.addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    const path = bridge.pathOf(file);
    if (path) inBackground(openPath(path));
    else notify({ tone: 'info', message: 'A browser does not tell where a dropped file lives. Use Open instead.' });
  }, { capture: true });
}
