import { ArrowRight, Copy } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { StackFrame } from '../../../shared/requests/run';
import { loadFrames, selectFrame } from '../../state/debug/stops';
import { useDebug } from '../../state/debug/store';
import { describeLocation } from '../../state/debug/wording';
import { EmptyState, IconButton, Pane } from '../../ui';
import { inBackground } from '../../ui/notices';
import { RowList, type RowProps } from '../../ui/row-list';
import { ThreadPicker } from './thread-picker';
import './stack.css';

const sourceless: Partial<Record<StackFrame['kind'], string>> = { native: 'C', internal: 'internal' };

async function copyStack(): Promise<void> {
  await loadFrames(Infinity);
  const lines = useDebug
    .getState()
    .frames.map(({ source, line, name }) => (source?.path ? `${source.path}:${line}:in '${name}'` : `in '${name}'`));
  await navigator.clipboard.writeText(lines.join('\n'));
}

export function CallStack(): ReactNode {
  const hasStop = useDebug((state) => state.stop !== undefined);
  const isActive = useDebug((state) => state.status !== 'idle');
  const hasFrames = useDebug((state) => state.totalFrames > 0);
  const advice = isActive ? 'Pause the program to see its calls.' : 'The calls that led to a stop appear here.';
  const copy = (
    <IconButton icon={Copy} label="Copy the call stack" onClick={() => inBackground(copyStack())} />
  );
  return (
    <Pane title="Call stack" actions={hasStop && copy}>
      {isActive && (
        <div className="call-stack">
          {hasStop && <ThreadPicker />}
          <Frames />
        </div>
      )}
      {!hasFrames && (
        <div className="list-cover">
          <EmptyState>{hasStop ? 'No Ruby code is running in this thread.' : advice}</EmptyState>
        </div>
      )}
    </Pane>
  );
}

function Frames(): ReactNode {
  const frames = useDebug((state) => state.frames);
  const totalFrames = useDebug((state) => state.totalFrames);
  const frameIndex = useDebug((state) => state.frameIndex);
  const [reached, setReached] = useState(0);
  useEffect(() => inBackground(loadFrames(reached)), [reached, frames]);

  return (
    <RowList
      role="listbox"
      label="Frames"
      count={totalFrames}
      selected={frameIndex}
      revealKey={frames[0]}
      onSelect={(index) => inBackground(selectFrame(index))}
      onKeyDown={(event) => event.key === 'Enter' && inBackground(selectFrame(frameIndex))}
      onReach={setReached}
      renderRow={(index, props) => (
        <FrameRow key={index} frame={frames[index]} index={index} total={totalFrames} {...props} />
      )}
    />
  );
}

interface FrameRowProps extends RowProps {
  /** Absent until its page has arrived. */
  frame?: StackFrame;
  index: number;
  total: number;
}

function FrameRow({ frame, index, total, ...props }: FrameRowProps): ReactNode {
  return (
    <div
      className="row frame"
      role="option"
      aria-posinset={index + 1}
      aria-setsize={total}
      data-kind={frame?.kind}
      title={frame?.source?.path ? `${frame.name}\n${frame.source.path}:${frame.line}` : frame?.name}
      onClick={() => inBackground(selectFrame(index))}
      {...props}
    >
      <span className="frame-mark">
        {props['aria-selected'] && <ArrowRight size={12} strokeWidth={3} aria-hidden />}
      </span>
      <span className="frame-name truncate">{frame?.name ?? '…'}</span>{' '}
      {frame && <span className="frame-place truncate">{describeLocation(frame) || sourceless[frame.kind]}</span>}
    </div>
  );
}
