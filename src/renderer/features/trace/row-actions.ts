import type { TraceRow } from '../../../shared/requests/trace';
import { canTravel, goTo } from '../../state/debug/history';
import { reveal } from '../../state/files/store';
import { showPanel } from '../../state/settings/layout';
import type { MenuItem } from '../../ui';
import { notifyError } from '../../ui/notices';
import { rowText } from './row-parts';
import { showBlock, useTrace } from './store';

export function showSource({ path, line, outdated }: Pick<TraceRow, 'path' | 'line' | 'outdated'>): void {
  if (path === undefined) return;
  showPanel('source');
  reveal(path, outdated ? undefined : line);
}

function travelsTo(row: TraceRow): row is TraceRow & { position: number } {
  return row.position !== undefined && canTravel();
}

/** Goes to the row's moment where the run has a history, and to its source in any case. */
export function openRow(row: TraceRow): void {
  showSource(row);
  if (travelsTo(row)) goTo(row.position).catch(notifyError);
}

export function rowMenu(row: TraceRow): MenuItem[] {
  const { block } = row;
  return [
    { label: 'Show the source', run: () => showSource(row), disabled: row.path === undefined },
    { label: 'Go to this moment', run: () => openRow(row), disabled: !travelsTo(row) },
    ...(block === undefined ? [] : [{ label: 'Show every invocation of this block', run: () => showBlock(block) }]),
    'separator',
    { label: `Filter by ${row.name}`, run: () => useTrace.setState({ filter: row.name }) },
    { label: 'Copy', run: () => navigator.clipboard.writeText(rowText(row)) },
  ];
}
