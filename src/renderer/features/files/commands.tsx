import { Folder } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { isDesktop } from '../../state/bridge/port';
import { registerGroup } from '../../state/commands/registry';
import { documentAt, isDirty, reloadDocument } from '../../state/files/documents';
import { baseName } from '../../state/files/paths';
import { closeTab, saveAll, saveDocument } from '../../state/files/save';
import { reveal, useFiles } from '../../state/files/store';
import { showPanel } from '../../state/settings/layout';
import { Picker, showDialog } from '../../ui';
import { spareModifier } from '../../ui/keys';
import { inBackground } from '../../ui/notices';
import { newFile } from './new-file';
import { openPath, useRecent } from './open';
import { chooseAndOpen } from './open-dialog';
import { QuickOpen } from './quick-open';

const activePath = (): string => useFiles.getState().activePath ?? '';
const hasFile = (): boolean => activePath() !== '';
const hasEdits = (): boolean => isDirty(documentAt(activePath()));

function RecentProjects({ close }: { close(): void }): ReactNode {
  const [query, setQuery] = useState('');
  const items = useRecent().roots.filter((root) => root.toLowerCase().includes(query.toLowerCase())).map((root) => ({
    id: root,
    label: baseName(root),
    detail: root,
    icon: Folder,
    choose() {
      close();
      inBackground(openPath(root));
    },
  }));
  const status = items.length === 0 ? 'No recent project has that name.' : undefined;
  return <Picker title="Open recent project" {...{ query, items, status }} onQuery={setQuery} onClose={close} />;
}

function moveTab(step: number): void {
  const { tabs } = useFiles.getState();
  const next = tabs.at((tabs.indexOf(activePath()) + step) % tabs.length);
  if (next) reveal(next, undefined, { focus: true });
}

function findInProject(): void {
  flushSync(() => showPanel('search'));
  document.querySelector<HTMLInputElement>('.search input')?.select();
}

function quickOpen(initialQuery: string): Promise<unknown> {
  return showDialog((close) => <QuickOpen close={close} initialQuery={initialQuery} />);
}

export function registerFileCommands(): void {
  // A browser keeps Ctrl+N, Ctrl+W and Ctrl+PageDown for its own tabs.
  const tabKey = isDesktop ? 'Mod' : spareModifier;
  registerGroup('File', [
    { id: 'file.new', title: 'New file…', keys: [`${tabKey}+N`], run: () => newFile() },
    { id: 'file.open', title: 'Open file…', keys: ['Mod+O'], run: () => chooseAndOpen('file') },
    { id: 'file.openFolder', title: 'Open folder…', keys: ['Mod+Shift+O'], run: () => chooseAndOpen('folder') },
    { id: 'file.recent', title: 'Open recent…', run: () => showDialog((close) => <RecentProjects close={close} />) },
    { id: 'file.quickOpen', title: 'Go to file…', keys: ['Mod+P'], run: () => quickOpen('') },
    { id: 'file.save', title: 'Save', keys: ['Mod+S'], enabled: hasFile, run: () => saveDocument(activePath()) },
    { id: 'file.saveAll', title: 'Save all', keys: ['Mod+Shift+S'], run: saveAll },
    {
      id: 'file.revert',
      title: 'Revert to the saved file',
      enabled: hasEdits,
      run: () => reloadDocument(activePath(), { discardEdits: true }),
    },
    {
      id: 'file.close',
      title: 'Close file',
      keys: [`${tabKey}+W`],
      enabled: hasFile,
      run: () => closeTab(activePath()),
    },
    { id: 'file.next', title: 'Next file', keys: [`${tabKey}+PageDown`], enabled: hasFile, run: () => moveTab(1) },
    {
      id: 'file.previous',
      title: 'Previous file',
      keys: [`${tabKey}+PageUp`],
      enabled: hasFile,
      run: () => moveTab(-1),
    },
  ]);
  registerGroup('Edit', [
    { id: 'edit.findInProject', title: 'Find in project', keys: ['Mod+Shift+F'], run: findInProject },
    { id: 'edit.goToLine', title: 'Go to line…', keys: ['Ctrl+G'], enabled: hasFile, run: () => quickOpen(':') },
  ]);
}
