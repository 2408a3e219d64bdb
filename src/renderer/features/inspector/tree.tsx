import { memo, useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { selectFrameById } from '../../state/debug/stops';
import { useDebug } from '../../state/debug/store';
import { showMenu } from '../../ui';
import { inBackground, notifyError } from '../../ui/notices';
import { RowList } from '../../ui/row-list';
import { canEdit, commitEdit, copyValue, menuFor, removalOf, textToEdit } from './actions';
import { ExpressionField } from './expression-field';
import { NodeRow } from './node-row';
import { canOpen, type TreeNode, type TreeRow } from './nodes';
import type { TreeStore } from './tree-store';

/** Asks the editor to tint the source of a scope, or of none. */
function tint(node: TreeNode | undefined): void {
  const { source, line, column = 1, endLine, endColumn = 1 } = node?.scope ?? {};
  const highlight = source?.path && line && endLine
    ? { path: source.path, range: { line, column, endLine, endColumn } }
    : undefined;
  if (highlight || useDebug.getState().highlight) useDebug.setState({ highlight });
}

/** Rows whose replacement takes longer than this are dimmed. */
const slowMilliseconds = 400;

interface TreeProps {
  label: string;
  useTree: TreeStore;
}

export function Tree(props: TreeProps): ReactNode {
  const { useTree } = props;
  const [isSlow, setSlow] = useState(false);
  // A delayed transition would do, but it repaints the tree twice at every step.
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    return useTree.subscribe(({ isStale }, before) => {
      if (isStale === before.isStale) return;
      clearTimeout(timer);
      if (isStale) timer = setTimeout(() => setSlow(true), slowMilliseconds);
      else setSlow(false);
    });
  }, [useTree]);
  return <div className="value-tree" data-stale={isSlow} onBlur={() => tint(undefined)}><Rows {...props} /></div>;
}

const Rows = memo(function Rows({ label, useTree }: TreeProps): ReactNode {
  const rows = useTree((state) => state.rows);
  const setOpen = useTree((state) => state.setOpen);
  const opener = useRef<HTMLElement | null | undefined>(null);
  const [selectedKey, setSelectedKey] = useState<string>();
  const [editing, setEditing] = useState<{ key: string; error?: string }>();
  const selected = rows.findIndex(({ node }) => node.key === selectedKey);

  function select(index: number): void {
    setSelectedKey(rows[index]?.node.key);
    tint(rows[index]?.node);
  }

  function edit(node: TreeNode): void {
    if (!canEdit(node)) return;
    opener.current = document.activeElement?.closest<HTMLElement>('[role=tree]');
    setEditing({ key: node.key });
  }

  function endEdit(byKey: boolean): void {
    setEditing(undefined);
    if (byKey) opener.current?.focus();
  }

  function activate(node: TreeNode): void {
    if (node.frameId !== undefined) inBackground(selectFrameById(node.frameId));
    else if (canOpen(node)) setOpen(node, !node.children);
  }

  function openMenu(node: TreeNode | undefined, at: Parameters<typeof showMenu>[0]): void {
    if (node) showMenu(at, menuFor(node, () => edit(node)));
  }

  function keyActions({ node, parentKey }: TreeRow): Record<string, () => unknown> {
    return {
      ArrowRight: () => (node.children ? select(selected + 1) : canOpen(node) && setOpen(node, true)),
      ArrowLeft: () => (node.children ? setOpen(node, false) : parentKey && setSelectedKey(parentKey)),
      Enter: () => (canEdit(node) ? edit(node) : activate(node)),
      ' ': () => activate(node),
      F2: () => edit(node),
      Delete: () => removalOf(node)?.run(),
      'Mod+c': () => copyValue(node),
    };
  }

  function handleKey(event: KeyboardEvent): void {
    const row = rows[selected];
    const action = row && keyActions(row)[event.ctrlKey || event.metaKey ? `Mod+${event.key}` : event.key];
    if (!action) return;
    event.preventDefault();
    Promise.resolve(action()).catch(notifyError);
  }

  const fieldFor = (node: TreeNode): ReactNode => editing?.key === node.key && (
    <ExpressionField
      label={node.watch === undefined ? `New value of ${node.name}` : 'Watch expression'}
      initial={textToEdit(node)}
      onCommit={(text, signal) => commitEdit(node, text, signal)}
      onError={(error) => setEditing({ key: node.key, error })}
      onClose={endEdit}
    />
  );

  return (
    <>
      <RowList
        role="tree"
        label={label}
        count={rows.length}
        selected={selected}
        onSelect={select}
        onKeyDown={handleKey}
        onMenu={(at) => openMenu(rows[selected]?.node, at)}
        renderRow={(index, props) => {
          const row = rows[index];
          return row && (
            <NodeRow
              key={row.node.key}
              row={row}
              field={fieldFor(row.node)}
              onMouseDown={() => setSelectedKey(row.node.key)}
              onClick={(event) => event.detail < 2 && activate(row.node)}
              onDoubleClick={() => edit(row.node)}
              onMouseEnter={() => tint(row.node)}
              onMouseLeave={() => tint(undefined)}
              onMenu={(at) => openMenu(row.node, at)}
              {...props}
            />
          );
        }}
      />
      {editing?.error && <p className="edit-error code" role="alert">{editing.error}</p>}
    </>
  );
});
