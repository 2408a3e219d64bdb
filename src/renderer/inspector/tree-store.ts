import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { StackFrame } from '../../shared/requests/run';
import { isStopped, selectedFrame, useDebug } from '../debug/store';
import { onFrameChange } from '../debug/values';
import { useWatches } from '../debug/watches';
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

  const useTree = create<TreeState>((set, get) => ({
    rows: [],
    isStale: false,
    setOpen(node, open) {
      chosen.set(node.key, open);
      void get().refresh();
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

  onFrameChange(() => {
    useTree.setState({ isStale: true });
    void useTree.getState().refresh();
  });
  return useTree;
}

export const useScopeTree = createTree(scopeRoots, () => []);
export const useWatchTree = createTree(watchRoots, () => useWatches.getState().expressions.map(unevaluatedWatch));

useWatches.subscribe(() => void useWatchTree.getState().refresh());
