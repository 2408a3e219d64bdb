import type { ChangeSet, Text } from '@codemirror/state';
import { create } from 'zustand';
import { changesBetween, documentAt, isDirty, onEdit, useDocuments, type Edit } from '../files/documents';
import { onRunEvent } from './connection';
import { isActive, useDebug } from './store';

interface RunningText {
  /** What the file held when the run began. */
  original: Text;
  current: Text;
  changes: ChangeSet;
  /** It was saved for a Ruby that may reload it, so the saved lines are the best guess. */
  mayBeReloaded?: boolean;
}

/** The files that were edited during this run. */
export const useRunningText = create<Record<string, RunningText | undefined>>(() => ({}));

/** Where a line ends up after changes. It goes with its first word, so Enter before that word moves it down. */
export function mapLine(line: number, { before, after, changes }: Omit<Edit, 'path'>): number {
  const { from, text } = before.line(Math.min(line, before.lines));
  return after.lineAt(changes.mapPos(from + Math.max(0, text.search(/\S/)), 1)).number;
}

/** The editor's line for one that the running program reports. */
export function editedLine(path: string, line: number): number {
  const text = useRunningText.getState()[path];
  if (!text || text.mayBeReloaded) return line;
  return mapLine(line, { before: text.original, after: text.current, changes: text.changes });
}

/** The running program's line for one in the editor. */
export function runningLine(path: string, line: number): number {
  const text = useRunningText.getState()[path];
  if (!text || text.mayBeReloaded) return line;
  return mapLine(line, { before: text.current, after: text.original, changes: text.changes.invert(text.original) });
}

/** The text that the program's own line numbers refer to. */
export function textThatRuns(path: string, shown: Text): Text {
  const text = useRunningText.getState()[path];
  return text && !text.mayBeReloaded ? text.original : shown;
}

function recordEdit({ path, before, after, changes }: Edit): void {
  if (!isActive()) return;
  const earlier = useRunningText.getState()[path];
  const original = earlier?.original ?? before;
  // A file can change on disk while it is closed.
  const soFar = earlier && (earlier.current.eq(before) ? earlier.changes : changesBetween(original, before));
  const text = { ...earlier, original, current: after, changes: soFar?.compose(changes) ?? changes };
  useRunningText.setState({ [path]: original.eq(after) ? undefined : text });
}

function noteSaves(): void {
  if (useDebug.getState().engine?.kind !== 'installed') return;
  for (const [path, text] of Object.entries(useRunningText.getState())) {
    const isSaved = text && !text.mayBeReloaded && documentAt(path)?.saved.eq(text.current);
    if (isSaved && !isDirty(documentAt(path))) useRunningText.setState({ [path]: { ...text, mayBeReloaded: true } });
  }
}

export function trackEditsDuringRuns(): void {
  onEdit(recordEdit);
  useDocuments.subscribe(noteSaves);
  onRunEvent('ended', () => useRunningText.setState({}, true));
}
