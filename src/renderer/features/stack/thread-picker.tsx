import type { ReactNode } from 'react';
import { selectThread } from '../../state/debug/stops';
import { useDebug } from '../../state/debug/store';
import { inBackground } from '../../ui/notices';
import { rowHeight, RowList } from '../../ui/row-list';

const rowsInView = 4;

/** Shown only when there is a choice. */
export function ThreadPicker(): ReactNode {
  const threads = useDebug((state) => state.threads);
  const threadId = useDebug((state) => state.threadId);
  const heldStops = useDebug((state) => state.heldStops);
  if (threads.length < 2) return null;

  const select = (index: number): void => inBackground(selectThread(threads[index]?.id ?? threadId));
  const isAtStop = (index: number): boolean => heldStops.some((stop) => stop.threadId === threads[index]?.id);
  return (
    <div className="thread-picker" style={{ height: Math.min(threads.length, rowsInView) * rowHeight }}>
      <RowList
        role="listbox"
        label="Threads"
        count={threads.length}
        selected={threads.findIndex(({ id }) => id === threadId)}
        onSelect={select}
        renderRow={(index, props) => (
          <div
            key={index}
            className="row"
            role="option"
            title={threads[index]?.name}
            onClick={() => select(index)}
            {...props}
          >
            <span className="spacer truncate">{threads[index]?.name}</span>{' '}
            {isAtStop(index) && <span className="badge warning">stopped</span>}
          </div>
        )}
      />
    </div>
  );
}
