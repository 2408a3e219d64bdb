import { Braces } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDebug } from '../debug/store';
import { EmptyState, Pane } from '../ui';
import { StopReason } from './stop-reason';
import { Tree } from './tree';
import { useScopeTree } from './tree-store';
import { Watches } from './watches';
import './inspector.css';

export function Inspector(): ReactNode {
  const frame = useScopeTree((state) => state.frame);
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
  const hasFrame = useScopeTree((state) => state.frame !== undefined);
  const hasStop = useDebug((state) => state.stop !== undefined);
  const isActive = useDebug((state) => state.status !== 'idle');
  if (hasRows) return <Tree label="Variables" useTree={useScopeTree} />;
  if (hasFrame) return <EmptyState>A method written in C has no Binding. Select another frame.</EmptyState>;
  if (hasStop) return null;
  return (
    <EmptyState icon={Braces}>
      {isActive
        ? <>The program is running. Press <kbd>F6</kbd> to pause it and see its variables.</>
        : <>Set a breakpoint beside a line number and press <kbd>F5</kbd>. Variables appear here, by scope.</>}
    </EmptyState>
  );
}
