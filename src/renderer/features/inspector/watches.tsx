import { Plus } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { addWatch } from '../../state/debug/watches';
import { IconButton, Pane } from '../../ui';
import { rowHeight } from '../../ui/row-list';
import { ExpressionField } from './expression-field';
import { Tree } from './tree';
import { useWatchTree } from './tree-store';

export function Watches(): ReactNode {
  const count = useWatchTree((state) => state.rows.length);
  const [isAdding, setAdding] = useState(false);
  const addButton = useRef<HTMLButtonElement>(null);

  function endAdding(byKey: boolean): void {
    setAdding(false);
    if (byKey) addButton.current?.focus();
  }

  const add = <IconButton ref={addButton} icon={Plus} label="Add a watch" onClick={() => setAdding(true)} />;
  return (
    <Pane title="Watches" actions={add}>
      <div className="watches">
        {count > 0 && (
          <div style={{ height: count * rowHeight }}>
            <Tree label="Watches" useTree={useWatchTree} />
          </div>
        )}
        {isAdding && (
          <div className="row">
            <ExpressionField label="Watch expression" initial="" onCommit={addWatch} onClose={endAdding} />
          </div>
        )}
        {count === 0 && !isAdding && <p className="muted">Add an expression to see at every stop.</p>}
      </div>
    </Pane>
  );
}
