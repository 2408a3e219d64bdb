import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadFrames } from '../../state/debug/stops';
import { useDebug } from '../../state/debug/store';
import { EmptyState, IconButton, Pane } from '../../ui';
import { inBackground } from '../../ui/notices';
import { Frames } from './frames';
import { ThreadPicker } from './thread-picker';
import './stack.css';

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
