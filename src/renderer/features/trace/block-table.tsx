import { useMemo, type ReactNode } from 'react';
import type { TracedBlock } from '../../../shared/requests/trace';
import { EmptyState } from '../../ui';
import { showSource } from './row-actions';
import { placeOf } from './row-parts';
import { useTraceSettings } from './settings';
import { counted, useTrace } from './store';
import { TraceRows } from './trace-rows';

const order = new Intl.Collator('en', { numeric: true });

function titleOf(block: TracedBlock): string {
  const among = block.ordinal > 0 ? ` (block ${block.ordinal + 1})` : '';
  return `${placeOf(block)}${block.outdated ? ' before an edit' : ''}${among} · ${block.name} · ${counted(block.count, 'call')}`;
}

/** A row for each invocation of one block. */
export function BlockTable(): ReactNode {
  const { blocks, block: chosen, filter } = useTrace();
  const recordsBlocks = useTraceSettings(({ events }) => events.includes('b_call'));
  const sorted = useMemo(
    () => blocks.toSorted((a, b) => order.compare(placeOf(a), placeOf(b)) || a.ordinal - b.ordinal),
    [blocks],
  );
  const id = (blocks.find((block) => block.id === chosen) ?? blocks[0])?.id;
  const view = useMemo(() => ({ kind: 'block' as const, block: id, filter }), [id, filter]);
  if (id === undefined) {
    const advice = 'Choose Blocks among the events to record, then run again.';
    return <EmptyState>{recordsBlocks ? 'No block has run while recording.' : advice}</EmptyState>;
  }

  function choose(block: TracedBlock | undefined): void {
    useTrace.setState({ block: block?.id });
    if (block) showSource(block);
  }

  return (
    <>
      <div className="trace-bar">
        <select className="input spacer" aria-label="Block" value={id} onChange={({ target }) => choose(sorted[target.selectedIndex])}>
          {sorted.map((block) => <option key={block.id} value={block.id}>{titleOf(block)}</option>)}
        </select>
      </div>
      <TraceRows key={`${id} ${filter}`} view={view} />
    </>
  );
}
