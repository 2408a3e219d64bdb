import type { ReactNode } from 'react';
import { topFrame, useDebug, type DebugState } from '../../state/debug/store';
import { describeLocation } from '../../state/debug/wording';
import { useDocuments } from '../../state/files/documents';

function statusText(state: DebugState): string {
  const frame = topFrame(state);
  if (state.stop)
    return (state.stop.inPast ? 'In the past' : 'Paused') + (frame ? ` at ${describeLocation(frame)}` : '');
  if (state.status === 'starting') return 'Starting…';
  if (state.status !== 'idle') return 'Running';
  return state.exitCode === undefined ? '' : `Exited with code ${state.exitCode}`;
}

function statusTone({ stop, status, exitCode }: DebugState): string {
  if (stop) return stop.inPast ? 'past' : 'paused';
  if (status !== 'idle') return 'running';
  return exitCode ? 'failed' : 'idle';
}

export function RunStatus(): ReactNode {
  // An edit can move the line.
  useDocuments();
  const text = useDebug((state) => statusText(state));
  const tone = useDebug(statusTone);
  return (
    <div className="run-status" role="status" aria-label="Program status" data-tone={tone}>
      {text && <span className="truncate">{text}</span>}
    </div>
  );
}
