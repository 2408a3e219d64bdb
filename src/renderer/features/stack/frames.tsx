import { ArrowRight } from 'lucide-react';
import { useEffect, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { StackFrame } from '../../../shared/requests/run';
import { followFrame } from '../../state/debug/running-text';
import { loadFrames, selectFrame } from '../../state/debug/stops';
import { useDebug } from '../../state/debug/store';
import { useDocuments } from '../../state/files/documents';
import { baseName } from '../../state/files/paths';
import { inBackground } from '../../ui/notices';
import { RowList, type RowProps } from '../../ui/row-list';
import { FoldRow, togglesFold } from './fold-row';
import { foldFrames, type Fold, type StackRow } from './folds';

const sourceless: Partial<Record<StackFrame['kind'], string>> = { native: 'C', internal: 'internal' };

export function Frames(): ReactNode {
  const frames = useDebug((state) => state.frames);
  const total = useDebug((state) => state.totalFrames);
  const frameIndex = useDebug((state) => state.frameIndex);
  const [opened, setOpened] = useState<number[]>([]);
  const [reached, setReached] = useState(0);
  // The keyboard can rest on a fold, for as long as the same frame is selected.
  const [cursor, setCursor] = useState<{ row: number; frame?: StackFrame }>();
  // An edit can move the lines.
  useDocuments();

  const rows = useMemo(() => {
    const top = frames.findIndex((frame) => frame.source?.path !== undefined);
    return foldFrames(frames, total, opened, [top, frameIndex]);
  }, [frames, total, opened, frameIndex]);
  // Each frame that has not been fetched has a row too.
  const hidden = frames.length - rows.length;
  const rowAt = (index: number): StackRow => rows[index] ?? index + hidden;
  const selected = cursor && cursor.frame === frames[frameIndex] ? cursor.row : rows.indexOf(frameIndex);
  useEffect(() => inBackground(loadFrames(reached + hidden)), [reached, hidden, frames]);

  function select(index: number): void {
    const row = rowAt(index);
    setCursor(typeof row === 'number' ? undefined : { row: index, frame: frames[frameIndex] });
    if (typeof row === 'number') inBackground(selectFrame(row));
  }

  function toggle({ key, isOpen }: Fold): void {
    setOpened(isOpen ? opened.filter((each) => each !== key) : [...opened, key]);
  }

  function handleKey({ key }: KeyboardEvent): void {
    const row = rowAt(selected);
    if (typeof row === 'number') return void (key === 'Enter' && select(selected));
    if (togglesFold(key, row.isOpen)) toggle(row);
  }

  function renderRow(index: number, given: RowProps): ReactNode {
    const props = { ...given, 'aria-posinset': index + 1, 'aria-setsize': total - hidden };
    const row = rowAt(index);
    if (typeof row === 'number') {
      const isChosen = row === frameIndex;
      return <FrameRow key={index} frame={frames[row]} isChosen={isChosen} onClick={() => select(index)} {...props} />;
    }
    const onClick = (): void => (setCursor(undefined), toggle(row));
    const words = { label: row.libraries.join(', '), detail: `${row.count} frames` };
    return <FoldRow key={index} isOpen={row.isOpen} onClick={onClick} {...words} {...props} />;
  }

  return (
    <RowList
      role="listbox"
      label="Frames"
      count={total - hidden}
      selected={selected}
      revealKey={frames[0]}
      onSelect={select}
      onKeyDown={handleKey}
      onReach={setReached}
      renderRow={renderRow}
    />
  );
}

interface FrameRowProps extends RowProps {
  /** Absent until its page has arrived. */
  frame?: StackFrame;
  isChosen: boolean;
  onClick(): void;
}

function FrameRow({ frame, isChosen, ...props }: FrameRowProps): ReactNode {
  const path = frame?.source?.path;
  const [, owner = '', method = frame?.name ?? '…'] = /^(.*[A-Z]\w*)([#.][^#.]+)$/.exec(frame?.name ?? '') ?? [];
  const line = frame && followFrame(frame).line;
  return (
    <div
      className="row frame"
      role="option"
      data-kind={frame?.kind}
      title={path ? `${frame.name}\n${path}:${line}` : frame?.name}
      {...props}
    >
      <span className="frame-mark">{isChosen && <ArrowRight size={12} strokeWidth={3} aria-hidden />}</span>
      {owner && <span className="frame-owner truncate">{owner}</span>}
      <span className="frame-name truncate">{method}</span>{' '}
      {path && <span className="frame-file truncate">{baseName(path)}</span>}
      <span className="frame-line">{path ? `:${line}` : frame && sourceless[frame.kind]}</span>
    </div>
  );
}
