import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useRef, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import './row-list.css';

export const rowHeight = 22;

/** Spread these on the row's element. */
export type RowProps = Pick<ComponentProps<'div'>, 'id' | 'style' | 'aria-selected'>;

interface RowListProps {
  role: 'listbox' | 'tree';
  label: string;
  count: number;
  /** -1 for none. */
  selected: number;
  /** The selected row is scrolled into view again when this changes. */
  revealKey?: unknown;
  onSelect(index: number): void;
  /** Gets the keys that do not move the selection. */
  onKeyDown?(event: KeyboardEvent): void;
  /** The context-menu key was pressed on the selected row. */
  onMenu?(row: Element): void;
  /** Tells how many rows from the top are needed to fill the view. */
  onReach?(count: number): void;
  renderRow(index: number, props: RowProps): ReactNode;
}

/** A long list that draws only the rows in view. It is one tab stop, and the arrow keys move its selection. */
export function RowList(props: RowListProps): ReactNode {
  const { role, label, count, selected, revealKey, onSelect, onKeyDown, onMenu, onReach, renderRow } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 4,
  });
  const items = virtualizer.getVirtualItems();
  const reached = (items.at(-1)?.index ?? -1) + 1;

  // A list that is empty for a while keeps its height, and so its scroll position.
  const [heightInRows, setHeightInRows] = useState(count);
  if (count > 0 && count !== heightInRows) setHeightInRows(count);

  useEffect(() => onReach?.(reached), [onReach, reached]);
  useEffect(() => {
    // Scrolling forces a layout, which a step can do without when the row is in view already.
    const top = selected * rowHeight - (virtualizer.scrollOffset ?? 0);
    const isInView = top >= 0 && top + rowHeight <= (virtualizer.scrollRect?.height ?? 0);
    if (selected >= 0 && !isInView) virtualizer.scrollToIndex(selected);
  }, [virtualizer, selected, revealKey]);

  function handleKey(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const page = Math.max(1, Math.floor(event.currentTarget.clientHeight / rowHeight) - 1);
    const moves: Record<string, number> = {
      ArrowDown: selected + 1, ArrowUp: selected - 1,
      PageDown: selected + page, PageUp: selected - page,
      Home: 0, End: count,
    };
    const target = moves[event.key];
    if (target !== undefined) {
      event.preventDefault();
      onSelect(Math.max(0, Math.min(count - 1, target)));
    } else if (event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey)) {
      event.preventDefault();
      onMenu?.(document.getElementById(`${id}-${selected}`) ?? event.currentTarget);
    } else onKeyDown?.(event);
  }

  return (
    <div
      ref={scroller}
      className="row-list"
      data-empty={count === 0}
      role={role}
      aria-label={label}
      aria-activedescendant={items.some(({ index }) => index === selected) ? `${id}-${selected}` : undefined}
      tabIndex={0}
      onKeyDown={handleKey}
    >
      <div style={{ height: heightInRows * rowHeight }}>
        {items.map(({ index, start }) => (
          renderRow(index, { id: `${id}-${index}`, style: { top: start }, 'aria-selected': index === selected })
        ))}
      </div>
    </div>
  );
}
