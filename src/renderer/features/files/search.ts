import { create } from 'zustand';
import type { SearchMatch } from '../../../shared/bridge-types';
import { bridge } from '../../state/bridge';

export const MAX_MATCHES = 2000;
const FILES_PER_CALL = 100;

interface SearchState {
  query: string;
  matches: SearchMatch[];
  status: 'idle' | 'searching' | 'cancelled' | 'done';
  /** From 0 to 1. */
  progress: number;
}

export const useSearch = create<SearchState>(() => ({ query: '', matches: [], status: 'idle', progress: 0 }));

let searchesBegun = 0;

export function cancelSearch(): void {
  searchesBegun += 1;
  useSearch.setState({ status: 'cancelled' });
}

export async function searchProject(query: string): Promise<void> {
  const thisSearch = ++searchesBegun;
  useSearch.setState({ query, matches: [], status: query ? 'searching' : 'idle', progress: 0 });
  if (!query) return;
  // Each key starts a search, and only the last should list a large project.
  await new Promise((resolve) => setTimeout(resolve, 150));
  if (thisSearch !== searchesBegun) return;
  const { paths } = await bridge.call('listProject', {});
  let matches: SearchMatch[] = [];
  for (let done = 0; done < paths.length && matches.length < MAX_MATCHES; done += FILES_PER_CALL) {
    const found = await bridge.call('searchFiles', { paths: paths.slice(done, done + FILES_PER_CALL), query });
    if (thisSearch !== searchesBegun) return;
    if (found.length > 0) matches = [...matches, ...found].slice(0, MAX_MATCHES);
    useSearch.setState({ matches, progress: done / paths.length });
  }
  if (thisSearch === searchesBegun) useSearch.setState({ status: 'done' });
}
