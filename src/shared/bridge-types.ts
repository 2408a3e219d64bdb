import type { EngineChoice } from './requests/run';

export interface Project {
  /** Absent until the user opens something. */
  root?: string;
  /** What the command line or an Open action asked for. It is handed over once. */
  request?: { file?: string; args?: string[]; engine?: EngineChoice };
  separator: string;
}

export interface TreeEntry {
  name: string;
  path: string;
  isFolder: boolean;
}

export interface SourceFile {
  path: string;
  text: string;
  /** Changes whenever the bytes on disk do. */
  version: string;
  readOnly: boolean;
}

export type SaveOutcome = { saved: true; version: string } | { saved: false; reason: 'changed on disk' };

export type StateScope = 'user' | 'project';

export type StoredState = Record<StateScope, Record<string, unknown>> & { notices: string[] };
