import * as z from 'zod';
import { create } from 'zustand';
import { inBackground } from '../../ui/notices';
import { showPanel } from '../settings/layout';
import { persisted } from '../settings/persist';
import { isOnDisk, loadDocument } from './documents';

export interface RevealOptions {
  column?: number;
  /** Supplies the text of a source that is not on disk. It opens read-only. */
  load?(): Promise<string>;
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
  pick: ({ tabs, activePath, chosenPath }) => ({
    tabs: tabs.filter(isOnDisk),
    activePath: activePath !== undefined && isOnDisk(activePath) ? activePath : chosenPath,
    chosenPath,
  }),
});

/** Opens a file in the editor and scrolls to a line. */
export function reveal(path: string, line?: number, options: RevealOptions = {}): void {
  inBackground(loadDocument(path, options.load));
  if (options.focus) showPanel('source');
  useFiles.setState(({ tabs, chosenPath }) => ({
    tabs: tabs.includes(path) ? tabs : [...tabs, path],
    activePath: path,
    chosenPath: options.focus && isOnDisk(path) ? path : chosenPath,
    target: { path, line, ...options },
  }));
}

export function removeTab(path: string): void {
  useFiles.setState((state) => {
    const tabs = state.tabs.filter((each) => each !== path);
    const neighbour = tabs[Math.min(state.tabs.indexOf(path), tabs.length - 1)];
    const activePath = state.activePath === path ? neighbour : state.activePath;
    return { tabs, activePath, chosenPath: state.chosenPath === path ? tabs.findLast(isOnDisk) : state.chosenPath };
  });
}
