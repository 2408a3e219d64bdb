import { ChevronDown, ChevronRight, File, Folder, Gem } from 'lucide-react';
import { useEffect, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { runCommand } from '../../state/commands/registry';
import { folderOf, isRubyFile } from '../../state/files/paths';
import { reveal, useFiles } from '../../state/files/store';
import { EmptyState, RowList, showMenu, type MenuItem } from '../../ui';
import { inBackground } from '../../ui/notices';
import { debugFile } from '../launch/commands';
import { newFile } from './new-file';
import { refreshTree, rowsUnder, toggleFolder, useTree, type TreeRow } from './tree-store';

export function FileTree(): ReactNode {
  const root = useFiles((state) => state.root);
  if (root !== undefined) return <Tree root={root} />;
  const action = <button className="button" onClick={() => runCommand('file.openFolder')}>Open folder…</button>;
  return <EmptyState action={action}>Open a folder to see its files.</EmptyState>;
}

function activate(row: TreeRow): void {
  if (row.isFolder) inBackground(toggleFolder(row.path));
  else reveal(row.path, undefined, { focus: true });
}

function menuOf(row: TreeRow): MenuItem[] {
  return [
    { label: 'Debug this file', disabled: row.isFolder, run: () => debugFile(row.path) },
    { label: 'New file…', run: () => newFile(row.isFolder ? row.path : folderOf(row.path)) },
    { label: 'Copy path', run: () => navigator.clipboard.writeText(row.path) },
  ];
}

function Tree({ root }: { root: string }): ReactNode {
  const tree = useTree();
  const activePath = useFiles((state) => state.activePath);
  const rows = useMemo(() => rowsUnder(root, tree), [root, tree]);
  const [selectedPath, select] = useState(activePath);
  const selected = rows.findIndex(({ path }) => path === selectedPath);
  useEffect(() => select(activePath), [activePath]);

  useEffect(() => {
    const refresh = (): void => inBackground(refreshTree(root));
    refresh();
    window.addEventListener('focus', refresh);
    return () => window.removeEventListener('focus', refresh);
  }, [root]);

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[selected];
    if (!row) return;
    const togglesFolder = row.isFolder && event.key === (row.isExpanded ? 'ArrowLeft' : 'ArrowRight');
    if (togglesFolder || event.key === 'Enter' || event.key === ' ') activate(row);
    else if (event.key === 'ArrowLeft' && row.depth > 0) select(folderOf(row.path));
    else return;
    event.preventDefault();
  }

  if (tree.children[root]?.length === 0) return <EmptyState>This folder is empty.</EmptyState>;
  return (
    <RowList
      role="tree"
      label="Project files"
      count={rows.length}
      {...{ selected, onKeyDown }}
      onSelect={(index) => select(rows[index]?.path)}
      onMenu={(at) => rows[selected] && showMenu(at, menuOf(rows[selected]))}
      renderRow={(index, { style, ...rest }) => {
        const row = rows[index];
        return row && (
          <div
            key={row.path}
            {...rest}
            className="row"
            role="treeitem"
            aria-level={row.depth + 1}
            aria-expanded={row.isFolder ? row.isExpanded : undefined}
            title={row.path}
            style={{ ...style, paddingLeft: 4 + row.depth * 12 }}
            onClick={() => {
              select(row.path);
              activate(row);
            }}
            onContextMenu={(event) => {
              event.preventDefault();
              showMenu(event, menuOf(row));
            }}
          >
            <RowContent row={row} />
          </div>
        );
      }}
    />
  );
}

function RowContent({ row }: { row: TreeRow }): ReactNode {
  const Chevron = row.isExpanded ? ChevronDown : ChevronRight;
  const isRuby = !row.isFolder && isRubyFile(row.name);
  const FileIcon = isRuby ? Gem : File;
  const Icon = row.isFolder ? Folder : FileIcon;
  return (
    <>
      <Chevron size={12} className="muted" visibility={row.isFolder ? undefined : 'hidden'} aria-hidden />
      <Icon size={13} className={isRuby ? 'ruby-icon' : 'muted'} aria-hidden />
      <span className="truncate">{row.name}</span>
    </>
  );
}
