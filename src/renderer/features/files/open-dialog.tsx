import { File, Folder, FolderOpen, FolderUp } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import { bridge } from '../../state/bridge';
import { isDesktop } from '../../state/bridge/port';
import { folderOf } from '../../state/files/paths';
import { useFiles } from '../../state/files/store';
import { Picker, showDialog, useLoaded, type PickerItem } from '../../ui';
import { openPath } from './open';

type Kind = 'file' | 'folder';

const MAX_SHOWN = 200;

export async function chooseAndOpen(kind: Kind): Promise<void> {
  const path = isDesktop
    ? await bridge.call('chooseToOpen', { kind })
    : await showDialog<string>((close) => <PathPicker kind={kind} close={close} />);
  if (path) await openPath(path);
}

/** A browser's own file dialog gives no path, so this one browses the host's disk. */
function PathPicker({ kind, close }: { kind: Kind; close(path?: string): void }): ReactNode {
  const { root, home, separator } = useFiles.getState();
  const [query, setQuery] = useState((root ?? home) + separator);
  const typed = query.replace(/^~(?=[\\/])/, () => home);
  const folder = typed.replace(/[^\\/]*$/, '');
  const start = typed.slice(folder.length);
  const list = useCallback(() => bridge.call('listFolder', { path: folder || home }), [folder, home]);
  const { value: entries, problem } = useLoaded(list);

  const items = (entries ?? [])
    .filter(({ name, isFolder }) => (isFolder || kind === 'file') && name.toLowerCase().startsWith(start.toLowerCase()))
    .filter(({ name }) => start !== '' || !name.startsWith('.'))
    .slice(0, MAX_SHOWN)
    .map(({ name, path, isFolder }): PickerItem => ({
      id: path,
      label: name,
      icon: isFolder ? Folder : File,
      choose: () => (isFolder ? setQuery(path + separator) : close(path)),
    }));
  if (entries && start === '') {
    const parent = folderOf(folder.slice(0, -1)) + separator;
    const up = { id: '..', label: '..', icon: FolderUp, choose: () => setQuery(parent) };
    if (folder.length > parent.length) items.unshift(up);
    items.unshift({ id: '.', label: 'Open this folder', icon: FolderOpen, choose: () => close(folder) });
  }
  const status = problem ?? (entries && items.length === 0 ? 'Nothing here has that name.' : undefined);
  return <Picker title={`Open ${kind}`} {...{ query, items, status }} onQuery={setQuery} onClose={() => close()} />;
}
