import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { StackFrame } from '../../../shared/requests/run';
import { isStopped, selectedFrame, useDebug } from '../../state/debug/store';
import { onFrameChange } from '../../state/debug/values';
import { useWatches } from '../../state/debug/watches';
import { inBackground } from '../../ui/notices';
import { rowsOf, withChildren, type TreeNode, type TreeRow } from './nodes';
import { scopeRoots, unevaluatedWatch, watchRoots } from './roots';

export interface TreeState {
  rows: TreeRow[];
  /** The frame that the rows were read in. */
  frame?: StackFrame;
  /** The rows are those of an earlier stop or frame, and their replacement is on its way. */
  isStale: boolean;
  setOpen(node: TreeNode, isOpen: boolean): void;
  refresh(): Promise<void>;
}

export type TreeStore = UseBoundStore<StoreApi<TreeState>>;

/** A tree is replaced whole, once everything that is open has arrived, so it never collapses or blinks. */
function createTree(
  rootsAt: (frame?: StackFrame) => Promise<TreeNode[]>,
  rootsWithoutStop: () => TreeNode[],
): TreeStore {
  const chosen = new Map<string, boolean>();
  const isOpen = (node: TreeNode): boolean => chosen.get(node.key) ?? node.opensByDefault ?? false;
  let latest = 0;

  return create<TreeState>((set, get) => ({
    rows: [],
    isStale: false,
    setOpen(node, open) {
      chosen.set(node.key, open);
      inBackground(get().refresh());
    },
    async refresh() {
      const wanted = ++latest;
      const state = useDebug.getState();
      if (!state.stop) return set({ rows: rowsOf(rootsWithoutStop()), frame: undefined, isStale: false });
      const frame = selectedFrame(state);
      const nodes = await withChildren(await rootsAt(frame), isOpen);
      if (wanted === latest && isStopped()) set({ rows: rowsOf(nodes), frame, isStale: false });
    },
  }));
}

export const useScopeTree = createTree(scopeRoots, () => []);
export const useWatchTree = createTree(watchRoots, () => useWatches.getState().expressions.map(unevaluatedWatch));

export function followInspectorTrees(): void {
  for (const useTree of [useScopeTree, useWatchTree]) {
    onFrameChange(() => {
      useTree.setState({ isStale: true });
      inBackground(useTree.getState().refresh());
    });
  }
  const refreshWatches = (): void => inBackground(useWatchTree.getState().refresh());
  useWatches.subscribe(refreshWatches);
  refreshWatches();
}
