import { create } from 'zustand';
import type { TracedBlock, TraceSummary } from '../../../shared/requests/trace';
import { showPanel } from '../../state/settings/layout';
import { useTraceSettings, type Section } from './settings';

interface TraceState {
  summary: TraceSummary;
  blocks: TracedBlock[];
  /** Grows when the rows are replaced, by a new run or by clearing. */
  epoch: number;
  filter: string;
  /** Absent while the search bar is closed. */
  search?: string;
  collapsed: boolean;
  toggled: number[];
  /** The block whose table is shown. */
  block?: number;
}

export const noTrace = { summary: { kept: 0, dropped: 0, bytes: 0, threads: 0 }, blocks: [], toggled: [] };

export const useTrace = create<TraceState>(() => ({ ...noTrace, epoch: 0, filter: '', collapsed: false }));

export function toggleRow(number: number): void {
  useTrace.setState(({ toggled }) => ({
    toggled: toggled.includes(number) ? toggled.filter((each) => each !== number) : [...toggled, number],
  }));
}

export function showSection(section: Section): void {
  useTraceSettings.setState({ section });
  showPanel('trace');
}

export function showBlock(block: number): void {
  useTrace.setState({ block, filter: '' });
  showSection('blocks');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
