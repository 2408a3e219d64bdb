import { useEffect, useId, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { rowHeight, type RowProps } from '../../ui/row-list';

/** Browsers cap an element's height. Past this, a pixel of the scrollbar stands for several of the list. */
const TALLEST = 4_000_000;

interface LongListProps {
  role: 'listbox' | 'tree';
  label: string;
  count: number;
  /** -1 for none. */
  selected: number;
  onSelect(index: number): void;
  onKeyDown(event: KeyboardEvent): void;
  /** Tells which rows are in view. */
  onRange(start: number, end: number): void;
  renderRow(index: number, props: RowProps): ReactNode;
}

/** As RowList, for millions of rows: its cost does not grow with their number. */
export function LongList(props: LongListProps): ReactNode {
  const { role, label, count, selected, onSelect, onKeyDown, onRange, renderRow } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  const [wanted, setOffset] = useState(0);
  const [revealed, setRevealed] = useState(-1);
  const furthest = Math.max(0, count * rowHeight - height);
  const scale = Math.max(1, furthest / TALLEST);
  const offset = Math.max(0, Math.min(wanted, furthest));
  const start = Math.floor(offset / rowHeight);
  const end = Math.min(count, Math.ceil((offset + height) / rowHeight));
  const shown = Array.from({ length: Math.max(0, end - start) }, (_, place) => start + place);

  if (selected !== revealed) {
    setRevealed(selected);
    const top = selected * rowHeight;
    const isNear = top > offset - 2 * rowHeight && top < offset + height + rowHeight;
    if (selected >= 0) setOffset(isNear ? Math.min(top, Math.max(offset, top + rowHeight - height)) : top - height / 2);
  }

  useLayoutEffect(() => {
    const element = scroller.current as HTMLDivElement;
    const observer = new ResizeObserver(() => setHeight(element.clientHeight));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = scroller.current as HTMLDivElement;
    if (Math.abs(element.scrollTop - offset / scale) >= 1) element.scrollTop = offset / scale;
  }, [offset, scale]);

  // A wheel moves by the list's own pixels, or it would skip rows.
  useEffect(() => {
    const element = scroller.current as HTMLDivElement;
    function turn(event: WheelEvent): void {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : rowHeight);
      setOffset((before) => Math.max(0, Math.min(before, furthest)) + pixels);
    }
    if (scale > 1) element.addEventListener('wheel', turn, { passive: false });
    return () => element.removeEventListener('wheel', turn);
  }, [scale, furthest]);

  useEffect(() => onRange(start, end), [onRange, start, end]);

  function handleKey(event: KeyboardEvent): void {
    const page = Math.max(1, end - start - 2);
    const moves: Record<string, number> = {
      ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -count, End: count,
    };
    const move = moves[event.key];
    if (move === undefined) return onKeyDown(event);
    event.preventDefault();
    onSelect(Math.max(0, Math.min(count - 1, selected + move)));
  }

  return (
    <div
      ref={scroller}
      className="long-list"
      role={role}
      aria-label={label}
      aria-activedescendant={selected >= start && selected < end ? `${id}-${selected}` : undefined}
      tabIndex={0}
      onKeyDown={handleKey}
      onScroll={({ currentTarget: { scrollTop } }) => {
        if (Math.abs(scrollTop - offset / scale) >= 1) setOffset(scrollTop * scale);
      }}
    >
      <div style={{ height: furthest / scale + height }}>
        <div className="long-list-window" style={{ height }}>
          {shown.map((index) => renderRow(index, {
            id: `${id}-${index}`, style: { top: index * rowHeight - offset }, 'aria-selected': index === selected,
          }))}
        </div>
      </div>
    </div>
  );
}
