import { libraryName } from '../../../shared/libraries';
import type { StackFrame } from '../../../shared/requests/run';

export interface Fold {
  /** The height of its run's outermost frame, which a step leaves as it is. */
  key: number;
  count: number;
  /** Innermost first. */
  libraries: string[];
  isOpen: boolean;
}

/** A frame's index, or a row that stands for several frames. */
export type StackRow = number | Fold;

/** Rows for the frames that have been fetched. Those in `shown` stay in view, even in a closed fold. */
export function foldFrames(frames: StackFrame[], total: number, opened: number[], shown: number[]): StackRow[] {
  const rows: StackRow[] = [];
  const indices = frames.map((_frame, index) => index);
  for (const run of runsOf(indices, (index) => frames[index]?.kind === 'user')) {
    const key = total - (run.at(-1) ?? 0);
    const isOpen = opened.includes(key);
    for (const part of isOpen ? [run] : runsOf(run, (index) => shown.includes(index))) {
      const paths = part.flatMap((index) => (frames[index]?.kind === 'library' && frames[index].source?.path) || []);
      const folds = part.length > 1 && paths.length > 0;
      if (folds) rows.push({ key, count: part.length, libraries: [...new Set(paths.map(libraryName))], isOpen });
      if (!folds || isOpen) for (const index of part) rows.push(index);
    }
  }
  return rows;
}

/** Splits a list so that each item that `standsAlone` is a run of its own. */
function runsOf(indices: number[], standsAlone: (index: number) => boolean): number[][] {
  const runs: number[][] = [[]];
  for (const index of indices) {
    if (standsAlone(index)) runs.push([index], []);
    else runs.at(-1)?.push(index);
  }
  return runs.filter((run) => run.length > 0);
}
