import { create } from 'zustand';

export interface RevealOptions {
  column?: number;
  /** Supplies the text of a source that is not on disk. It opens read-only. */
  load?(): Promise<string>;
  /** Moves the keyboard focus to the editor. */
  focus?: boolean;
}

interface FilesState {
  root?: string;
  tabs: string[];
  activePath?: string;
  /** The place that the editor should scroll to next. */
  target?: { path: string; line?: number } & RevealOptions;
}

export const useFiles = create<FilesState>(() => ({ tabs: [] }));

export function reveal(path: string, line?: number, options: RevealOptions = {}): void {
  useFiles.setState(({ tabs }) => ({
    tabs: tabs.includes(path) ? tabs : [...tabs, path],
    activePath: path,
    target: { path, line, ...options },
  }));
}
