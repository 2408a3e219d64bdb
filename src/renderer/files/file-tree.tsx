import { ChevronDown, ChevronRight, File, Folder, Gem } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { runCommand } from '../commands/registry';
import { debugFile } from '../launch/commands';
import { EmptyState, showMenu, VirtualList } from '../ui';
import { isRubyFile } from './paths';
import { reveal, useFiles } from './store';
import { refreshTree, rowsUnder, toggleFolder, useTree, type TreeRow } from './tree-store';

export function FileTree(): ReactNode {
  const root = useFiles((state) => state.root);
  if (root !== undefined) return <Tree root={root} />;
  const action = <button className="button" onClick={() => void runCommand('file.openFolder')}>Open folder…</button>;
  return <EmptyState action={action}>Open a folder to see its files.</EmptyState>;
}

function activate(row: TreeRow): void {
  if (row.isFolder) void toggleFolder(row.path);
  else reveal(row.path, undefined, { focus: true });
}

function Tree({ root }: { root: string }): ReactNode {
  const tree = useTree();
  const activePath = useFiles((state) => state.activePath);
  const rows = useMemo(() => rowsUnder(root, tree), [root, tree]);
  const [cursor, setCursor] = useState(0);

  useEffect(() => {
    const refresh = (): void => void refreshTree(root);
    refresh();
    window.addEventListener('focus', refresh);
    return () => window.removeEventListener('focus', refresh);
  }, [root]);

  function onKey(key: string, row: TreeRow): number | undefined {
    const toggles = row.isFolder && key === (row.isExpanded ? 'ArrowLeft' : 'ArrowRight');
    if (toggles) void toggleFolder(row.path);
    if (toggles || key !== 'ArrowLeft') return toggles ? cursor : undefined;
    return rows.findLastIndex((other, index) => index < cursor && other.depth < row.depth);
  }

  if (tree.children[root]?.length === 0) return <EmptyState>This folder is empty.</EmptyState>;
  return (
    <VirtualList
      role="tree"
      label="Project files"
      {...{ rows, cursor, onKey }}
      onCursor={setCursor}
      onActivate={activate}
      describe={(row) => ({
        'aria-level': row.depth + 1,
        'aria-expanded': row.isFolder ? row.isExpanded : undefined,
        'aria-selected': row.path === activePath,
        title: row.path,
        style: { paddingLeft: 4 + row.depth * 12 },
        children: <RowContent row={row} />,
        onContextMenu(event) {
          event.preventDefault();
          showMenu(event, [
            { label: 'Debug this file', disabled: row.isFolder, run: () => debugFile(row.path) },
            { label: 'Copy path', run: () => navigator.clipboard.writeText(row.path) },
          ]);
        },
      })}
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
