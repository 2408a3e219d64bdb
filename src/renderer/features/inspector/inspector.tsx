import { Braces } from 'lucide-react';
import type { ReactNode } from 'react';
import { selectedFrame, useDebug } from '../../state/debug/store';
import { EmptyState, Pane } from '../../ui';
import { StopReason } from './stop-reason';
import { Tree } from './tree';
import { useScopeTree } from './tree-store';
import { Watches } from './watches';
import './inspector.css';

export function Inspector(): ReactNode {
  const shownFrame = useScopeTree((state) => state.frame);
  const frame = useDebug((state) => shownFrame ?? selectedFrame(state));
  return (
    <div className="inspector">
      <Pane title={frame ? `Binding: ${frame.name}` : 'Binding'}>
        <div className="inspector-scopes"><StopReason /><Scopes /></div>
      </Pane>
      <Watches />
    </div>
  );
}

function Scopes(): ReactNode {
  const hasRows = useScopeTree((state) => state.rows.length > 0);
  const hasStop = useDebug((state) => state.stop !== undefined);
  const isActive = useDebug((state) => state.status !== 'idle');
  if (!isActive) {
    return (
      <EmptyState icon={Braces}>
        Set a breakpoint beside a line number and press <kbd>F5</kbd>. Variables appear here, by scope.
      </EmptyState>
    );
  }
  return (
    <>
      <Tree label="Variables" useTree={useScopeTree} />
      {!hasRows && hasStop && <div className="inspector-waiting muted">Reading the variables…</div>}
      {!hasRows && !hasStop && (
        <div className="list-cover">
          <EmptyState icon={Braces}>The program is running. Press <kbd>F6</kbd> to see its variables.</EmptyState>
        </div>
      )}
    </>
  );
}
