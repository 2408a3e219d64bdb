import type { Declarations } from './declarations';
import type { Edits } from './edits';
import type { HiddenNames } from './hidden-names';

/** What the rules need while they rewrite one file. */
export interface Context {
  edits: Edits;
  names: HiddenNames;
  agent: Declarations;
  file: Declarations;
  /** The file is in originals/, and so defines methods that have the names of Ruby's. */
  substitutes: boolean;
}

export const ORIGINALS = '::Bindscope::Originals';
