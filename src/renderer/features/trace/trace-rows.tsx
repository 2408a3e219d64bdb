import { useState, type KeyboardEvent, type ReactNode } from 'react';
import type { TraceView } from '../../../shared/requests/trace';
import { EmptyState, showMenu } from '../../ui';
import type { RowProps } from '../../ui/row-list';
import { columnWidths, InvocationDetail, InvocationHeading } from './invocations';
import { LongList } from './long-list';
import { openRow, rowMenu, showSource } from './row-actions';
import { rowText } from './row-parts';
import { InvocationCells, ListCells, TreeCells } from './rows';
import { SearchBar } from './search-bar';
import { toggleRow, useTrace } from './store';
import { useRows } from './use-rows';

const kinds = {
  tree: { label: 'Call tree', Cells: TreeCells },
  list: { label: 'Trace events', Cells: ListCells },
  block: { label: 'Invocations', Cells: InvocationCells },
};

/** One view of the trace. `view` must keep its identity while it means the same. */
export function TraceRows({ view }: { view: TraceView }): ReactNode {
  const rows = useRows(view);
  const isSearching = useTrace(({ search }) => search !== undefined);
  const [selected, setSelected] = useState(-1);
  const { label, Cells } = kinds[view.kind];
  const isTree = view.kind === 'tree';

  function select(index: number): void {
    setSelected(index);
    const row = rows.at(index);
    if (row) showSource(row);
  }

  function selectParent(depth: number): void {
    let index = selected;
    while ((rows.at(index)?.depth ?? -1) >= depth) index--;
    if (rows.at(index)) select(index);
  }

  function handleKey(event: KeyboardEvent): void {
    const row = rows.at(selected);
    if (!row) return;
    const list = event.currentTarget;
    const togglingKey = row.expanded ? 'ArrowLeft' : 'ArrowRight';
    if (event.key === 'Enter') openRow(row);
    else if (event.key === 'ContextMenu') showMenu(list.querySelector('[aria-selected=true]') ?? list, rowMenu(row));
    else if (event.key === togglingKey && row.expanded !== undefined) toggleRow(row.number);
    else if (event.key === 'ArrowLeft' && isTree) selectParent(row.depth);
    else return;
    event.preventDefault();
  }

  function renderRow(index: number, props: RowProps): ReactNode {
    const row = rows.at(index);
    const role = isTree ? 'treeitem' : 'option';
    if (!row) return <div key={index} {...props} className="row" role={role} aria-label="Loading" />;
    return (
      <div
        key={index}
        {...props}
        className={`row trace-row ${view.kind}`}
        role={role}
        aria-level={isTree ? row.depth + 1 : undefined}
        aria-expanded={row.expanded}
        title={rowText(row)}
        onClick={() => {
          setSelected(index);
          openRow(row);
        }}
        onContextMenu={(event) => {
          event.preventDefault();
          setSelected(index);
          showMenu(event, rowMenu(row));
        }}
      >
        <Cells row={row} />
      </div>
    );
  }

  const isTable = view.kind === 'block';
  const detailed = isTable && rows.at(selected);
  return (
    <div className="trace-view" style={isTable ? columnWidths(rows.loaded) : undefined}>
      {isTable && <InvocationHeading />}
      <div className="trace-rows" aria-busy={rows.isStale}>
        {rows.total === 0 ? (
          <EmptyState>
            {view.filter?.trim() ? 'No row matches the filter.' : 'These rows were dropped to make room for others.'}
          </EmptyState>
        ) : (
          <LongList
            role={isTree ? 'tree' : 'listbox'}
            {...{ label, selected, renderRow }}
            count={rows.total ?? 0}
            onSelect={select}
            onKeyDown={handleKey}
            onRange={rows.showRange}
          />
        )}
      </div>
      {detailed && <InvocationDetail row={detailed} />}
      {isSearching && <SearchBar {...{ view, selected }} onFound={setSelected} />}
    </div>
  );
}
