import { useState, type ReactNode } from 'react';
import type { Thread } from '../../../shared/requests/run';
import { selectThread } from '../../state/debug/stops';
import { useDebug } from '../../state/debug/store';
import { inBackground } from '../../ui/notices';
import { rowHeight, RowList, type RowProps } from '../../ui/row-list';
import { FoldRow, togglesFold } from './fold-row';

const rowsInView = 4;

/** Shown only when there is a choice. */
export function ThreadPicker(): ReactNode {
  const threads = useDebug((state) => state.threads);
  const threadId = useDebug((state) => state.threadId);
  const heldStops = useDebug((state) => state.heldStops);
  const [showsIdle, setShowsIdle] = useState(false);
  const [isOnFold, setOnFold] = useState(false);
  if (threads.length < 2) return null;

  const isAtStop = ({ id }: Thread): boolean => heldStops.some((stop) => stop.threadId === id);
  const idle = threads.filter((thread) => thread.idle && !isAtStop(thread) && (showsIdle || thread.id !== threadId));
  const busy = threads.filter((thread) => !idle.includes(thread));
  const rows = idle.length < 2 ? threads : [...busy, 'fold' as const, ...(showsIdle ? idle : [])];
  const selected = rows.findIndex((row) => (row === 'fold' ? isOnFold : !isOnFold && row.id === threadId));
  const toggle = (): void => setShowsIdle(!showsIdle);

  function select(index: number): void {
    const row = rows[index];
    setOnFold(row === 'fold');
    if (row && row !== 'fold') inBackground(selectThread(row.id));
  }

  function renderRow(index: number, props: RowProps): ReactNode {
    const row = rows[index];
    if (row === 'fold') {
      const label = `${idle.length} idle threads`;
      return <FoldRow key={index} label={label} isOpen={showsIdle} onClick={toggle} {...props} />;
    }
    return row && (
      <div key={index} className="row" role="option" title={row.name} onClick={() => select(index)} {...props}>
        <span className="spacer truncate">{row.name}</span>{' '}
        {isAtStop(row) && <span className="badge warning">stopped</span>}
      </div>
    );
  }

  return (
    <div className="thread-picker" style={{ height: Math.min(rows.length, rowsInView) * rowHeight }}>
      <RowList
        role="listbox"
        label="Threads"
        count={rows.length}
        selected={selected}
        onSelect={select}
        onKeyDown={({ key }) => isOnFold && togglesFold(key, showsIdle) && toggle()}
        renderRow={renderRow}
      />
    </div>
  );
}
