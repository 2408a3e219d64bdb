import * as z from 'zod';
import { create } from 'zustand';
import type { TreeEntry } from '../../../shared/bridge-types';
import { bridge } from '../../state/bridge';
import { folderOf, relativeTo } from '../../state/files/paths';
import { persisted } from '../../state/settings/persist';

interface TreeState {
  expanded: string[];
  children: Record<string, TreeEntry[]>;
}

export interface TreeRow extends TreeEntry {
  depth: number;
  isExpanded: boolean;
}

export const useTree = create<TreeState>(() => ({ expanded: [], children: {} }));

export const storedTree = persisted(useTree, {
  key: 'tree',
  scope: 'project',
  schema: z.object({ expanded: z.array(z.string()) }),
  pick: ({ expanded }) => ({ expanded }),
});

async function list(path: string): Promise<void> {
  const entries = await bridge.call('listFolder', { path });
  useTree.setState(({ children }) => ({ children: { ...children, [path]: entries } }));
}

function collapse(path: string): void {
  useTree.setState(({ expanded }) => ({ expanded: expanded.filter((each) => each !== path) }));
}

export async function toggleFolder(path: string): Promise<void> {
  if (useTree.getState().expanded.includes(path)) return collapse(path);
  await list(path);
  useTree.setState(({ expanded }) => ({ expanded: [...new Set([...expanded, path])] }));
}

export async function refreshTree(root: string): Promise<void> {
  const { expanded } = useTree.getState();
  await Promise.all([list(root), ...expanded.map((path) => list(path).catch(() => collapse(path)))]);
}

/** Opens the folders that lead to `folder`, and lists them afresh. */
export async function expandTo(root: string, folder: string): Promise<void> {
  const way: string[] = [];
  for (let path = folder; relativeTo(root, path) !== path; path = folderOf(path)) way.push(path);
  useTree.setState(({ expanded }) => ({ expanded: [...new Set([...expanded, ...way])] }));
  await refreshTree(root);
}

export function rowsUnder(folder: string, tree: TreeState, depth = 0): TreeRow[] {
  return (tree.children[folder] ?? []).flatMap((entry) => {
    const isExpanded = entry.isFolder && tree.expanded.includes(entry.path);
    return [{ ...entry, depth, isExpanded }, ...(isExpanded ? rowsUnder(entry.path, tree, depth + 1) : [])];
  });
}
