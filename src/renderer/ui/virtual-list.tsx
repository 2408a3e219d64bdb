import { useVirtualizer } from '@tanstack/react-virtual';
import { useId, useRef, type HTMLAttributes, type KeyboardEvent, type ReactNode } from 'react';

const ROW_HEIGHT = 22;

interface VirtualListProps<Row> {
  role: 'tree' | 'listbox';
  label: string;
  rows: Row[];
  /** The index of the row that the keyboard is on. */
  cursor: number;
  onCursor(index: number): void;
  onActivate(row: Row): void;
  /** For any other key. It may return the index to move to. */
  onKey?(key: string, row: Row): number | undefined;
  describe(row: Row): HTMLAttributes<HTMLDivElement>;
}

/** A list of any length that is one stop for Tab, and is walked with the arrow keys. */
export function VirtualList<Row>(props: VirtualListProps<Row>): ReactNode {
  const { role, label, rows, cursor, onCursor, onActivate, onKey, describe } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[cursor];
    const moves: Record<string, number> = {
      ArrowUp: cursor - 1, ArrowDown: cursor + 1, PageUp: cursor - 10, PageDown: cursor + 10, Home: 0, End: rows.length,
    };
    if (row && (event.key === 'Enter' || event.key === ' ')) {
      event.preventDefault();
      return onActivate(row);
    }
    const wanted = moves[event.key] ?? (row && onKey?.(event.key, row));
    if (typeof wanted !== 'number') return;
    event.preventDefault();
    const index = Math.max(0, Math.min(wanted, rows.length - 1));
    onCursor(index);
    list.scrollToIndex(index);
  }

  const shown = list.getVirtualItems();
  return (
    <div
      ref={scroller}
      className="virtual-list"
      role={role}
      aria-label={label}
      aria-activedescendant={shown.some(({ index }) => index === cursor) ? `${id}-${cursor}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div role="none" style={{ height: list.getTotalSize(), paddingTop: shown[0]?.start }}>
        {shown.map(({ index }) => (
          <div
            key={index}
            id={`${id}-${index}`}
            className={index === cursor ? 'row at-cursor' : 'row'}
            role={role === 'tree' ? 'treeitem' : 'option'}
            onClick={() => {
              onCursor(index);
              onActivate(rows[index] as Row);
            }}
            {...describe(rows[index] as Row)}
          />
        ))}
      </div>
    </div>
  );
}
