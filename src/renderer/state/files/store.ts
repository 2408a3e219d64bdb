import * as z from 'zod';
import { create } from 'zustand';
import { isLibraryPath } from '../../../shared/libraries';
import { inBackground } from '../../ui/notices';
import { showPanel } from '../settings/layout';
import { persisted } from '../settings/persist';
import { documentAt, isDirty, loadDocument, useDocuments } from './documents';
import { relativeTo } from './paths';

export interface RevealOptions {
  column?: number;
  /** It opens in the preview tab. Without this, its path decides. */
  isLibrary?: boolean;
  /** With `focus`: the line is one that the program reported, and counts in the text that it runs. */
  isRunningLine?: boolean;
  /** The user asked for this place: it takes the focus, and its line counts in the text as edited. */
  focus?: boolean;
}

interface FilesState {
  root?: string;
  home: string;
  separator: string;
  /** Where `bindscope FILE` was typed. */
  invokedFrom?: string;
  tabs: string[];
  activePath?: string;
  /** The one tab that library files share. */
  previewPath?: string;
  /** The file that the user last went to. Unlike `activePath`, it does not follow the steps of a run. */
  chosenPath?: string;
  /** The place that the editor should scroll to next. */
  target?: { path: string; line?: number } & RevealOptions;
}

export const useFiles = create<FilesState>(() => ({ tabs: [], home: '', separator: '/' }));

export const storedFiles = persisted(useFiles, {
  key: 'tabs',
  scope: 'project',
  schema: z.object({ tabs: z.array(z.string()), activePath: z.string().optional(), chosenPath: z.string().optional() }),
  pick: ({ tabs, activePath, chosenPath, previewPath }) => ({
    tabs: tabs.filter((path) => path !== previewPath),
    activePath: activePath !== undefined && activePath !== previewPath ? activePath : chosenPath,
    chosenPath,
  }),
});

/** Opens a file in the editor and scrolls to a line. */
export function reveal(path: string, line?: number, options: RevealOptions = {}): void {
  inBackground(loadDocument(path));
  if (options.focus) showPanel('source');
  const state = useFiles.getState();
  const { tabs, previewPath, replaced } = withTab(state, path, options);
  useFiles.setState({
    tabs,
    previewPath,
    activePath: path,
    chosenPath: options.focus && path !== previewPath ? path : state.chosenPath,
    target: { path, line, ...options },
  });
  if (replaced !== undefined) useDocuments.setState({ [replaced]: undefined });
}

function withTab(
  { root, tabs, previewPath }: FilesState,
  path: string,
  { isLibrary = isLibraryPath(relativeTo(root, path)) }: RevealOptions,
): Pick<FilesState, 'tabs' | 'previewPath'> & { replaced?: string } {
  if (tabs.includes(path)) return { tabs, previewPath };
  if (!isLibrary) return { tabs: [...tabs, path], previewPath };
  const isFree = previewPath !== undefined && !isDirty(documentAt(previewPath));
  if (!isFree) return { tabs: [...tabs, path], previewPath: path };
  return { tabs: tabs.map((each) => (each === previewPath ? path : each)), previewPath: path, replaced: previewPath };
}

/** Makes the preview tab an ordinary one. */
export function keepTab(path: string): void {
  if (useFiles.getState().previewPath === path) useFiles.setState({ previewPath: undefined });
}

export function removeTab(path: string): void {
  useFiles.setState((state) => {
    const tabs = state.tabs.filter((each) => each !== path);
    const neighbour = tabs[Math.min(state.tabs.indexOf(path), tabs.length - 1)];
    const activePath = state.activePath === path ? neighbour : state.activePath;
    const previewPath = state.previewPath === path ? undefined : state.previewPath;
    const chosenPath = state.chosenPath === path ? tabs.findLast((each) => each !== previewPath) : state.chosenPath;
    return { tabs, activePath, previewPath, chosenPath };
  });
}
