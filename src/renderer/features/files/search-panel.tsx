import { X } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { SearchMatch } from '../../../shared/bridge-types';
import { relativeTo } from '../../state/files/paths';
import { reveal, useFiles } from '../../state/files/store';
import { EmptyState, IconButton, RowList } from '../../ui';
import { inBackground } from '../../ui/notices';
import { cancelSearch, MAX_MATCHES, searchProject, useSearch } from './search';

type Row = SearchMatch & { isHeading?: boolean };

function withHeadings(matches: SearchMatch[]): Row[] {
  return matches.flatMap((match, index) => (
    match.path === matches[index - 1]?.path ? [match] : [{ ...match, isHeading: true }, match]
  ));
}

function summary(count: number, status: string): string {
  if (count === MAX_MATCHES) return `The first ${count} matches`;
  const found = count === 1 ? '1 match' : `${count || 'No'} matches`;
  return status === 'cancelled' ? `${found} before you cancelled` : found;
}

export function SearchPanel(): ReactNode {
  const root = useFiles((state) => state.root);
  const { query, matches, status, progress } = useSearch();
  const rows = useMemo(() => withHeadings(matches), [matches]);
  const [selected, select] = useState(-1);
  if (root === undefined) return <EmptyState>Open a folder to search its files.</EmptyState>;

  function go(index: number): void {
    const row = rows[index];
    select(index);
    if (row) reveal(row.path, row.line, { column: row.column, focus: true });
  }

  return (
    <div className="pane search">
      <input
        className="input"
        aria-label="Find in project"
        placeholder="Find in project"
        spellCheck={false}
        value={query}
        onChange={(event) => inBackground(searchProject(event.target.value))}
        onKeyDown={(event) => event.key === 'Enter' && inBackground(searchProject(query))}
      />
      <div className="search-status muted" role="status">
        {status === 'searching' ? (
          <>
            <progress className="spacer" value={progress} aria-label="Searching" />
            <IconButton icon={X} label="Cancel the search" onClick={cancelSearch} />
          </>
        ) : query && summary(matches.length, status)}
      </div>
      <div className="pane-body">
        {rows.length > 0 && (
          <RowList
            role="listbox"
            label="Matches"
            count={rows.length}
            selected={selected}
            onSelect={select}
            onKeyDown={(event) => event.key === 'Enter' && go(selected)}
            renderRow={(index, props) => rows[index] && (
              <div key={index} {...props} className="row" role="option" onClick={() => go(index)}>
                <RowContent row={rows[index]} root={root} />
              </div>
            )}
          />
        )}
      </div>
    </div>
  );
}

function RowContent({ row, root }: { row: Row; root: string }): ReactNode {
  if (row.isHeading) return <b className="truncate" title={row.path}>{relativeTo(root, row.path)}</b>;
  return (
    <>
      <span className="search-line muted">{row.line}</span>
      <span className="code truncate">{row.before}<mark>{row.match}</mark>{row.after}</span>
    </>
  );
}
