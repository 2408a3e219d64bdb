import type { Text } from '@codemirror/state';
import { create } from 'zustand';
import type { StackFrame } from '../../../shared/requests/run';
import { inBackground } from '../../ui/notices';
import { documentAt, onEdit, reloadDocument, toText } from '../files/documents';
import { followLine, type FollowedLine } from '../files/line-map';
import { currentClient, onRunEvent } from './connection';
import { isActive, selectedFrame, useDebug } from './store';

interface RunningTexts {
  /** By a frame's `loadedText`. After a reload, two texts of one file can be running. */
  texts: Record<number, Text | undefined>;
  /** By path, the text that the program loaded last. */
  latest: Record<string, number | undefined>;
}

/** The user's files as the program loaded them. Its line numbers count in these, whatever the editor holds. */
export const useRunningText = create<RunningTexts>(() => ({ texts: {}, latest: {} }));

/** The files whose reloads the adapter reports. */
const followed = new Set<string>();

export function textOfFrame(frame: StackFrame | undefined): Text | undefined {
  return useRunningText.getState().texts[frame?.loadedText ?? 0];
}

/** The text that a file's frames are running or, when it has none, that the program loaded last. */
export function textThatRuns(path: string): Text | undefined {
  const state = useDebug.getState();
  const frame = [selectedFrame(state), ...state.frames].find((each) => each?.source?.path === path);
  const { texts, latest } = useRunningText.getState();
  return textOfFrame(frame) ?? texts[latest[path] ?? 0];
}

/** Where a frame's line is in the editor. */
export function followFrame(frame: StackFrame): FollowedLine {
  return followLine(frame.line, textOfFrame(frame), documentAt(frame.source?.path)?.content);
}

/** The editor's line for one that the running program reports. */
export function editedLine(path: string, line: number): number {
  return followLine(line, textThatRuns(path), documentAt(path)?.content).line;
}

/** Call it before frames are shown, so that none is ever marked on a line of another text. */
export async function loadTextsOf(frames: StackFrame[]): Promise<void> {
  const { texts } = useRunningText.getState();
  const missing = new Map<number, string>();
  for (const { loadedText, source } of frames) {
    if (loadedText === undefined || source?.path === undefined) continue;
    if (!texts[loadedText]) missing.set(loadedText, source.path);
    if (source.sourceReference) inBackground(followLoads(source.path));
  }
  await Promise.all([...missing].map(([reference, path]) => loadText(path, reference, false)));
}

async function loadText(path: string, reference: number, isLatest: boolean): Promise<void> {
  const client = currentClient();
  const answer = await client?.request('source', { sourceReference: reference }).catch(() => undefined);
  if (!answer || client !== currentClient()) return;
  const text = toText(answer.content);
  useRunningText.setState(({ texts, latest }) => ({
    texts: { [reference]: text, ...texts },
    latest: isLatest ? { ...latest, [path]: reference } : { [path]: reference, ...latest },
  }));
  // The program may have met a change on disk before the window has.
  if (documentAt(path)?.saved.eq(text) === false) inBackground(reloadDocument(path));
}

/** Keeps `latest` up to date for a file, for the rest of the run. */
export async function followLoads(path: string): Promise<void> {
  if (!isActive() || followed.has(path)) return;
  followed.add(path);
  const client = currentClient();
  const answer = await client?.request('bindscope/followLoads', { path }).catch(() => undefined);
  if (answer?.loadedText !== undefined && client === currentClient()) await loadText(path, answer.loadedText, true);
}

export function followRunningTexts(): void {
  onEdit(({ path }) => inBackground(followLoads(path)));
  onRunEvent('bindscope/loaded', ({ path, loadedText }) => inBackground(loadText(path, loadedText, true)));
  onRunEvent('launching', () => {
    const open = [...followed].filter((path) => documentAt(path));
    followed.clear();
    useRunningText.setState({ texts: {}, latest: {} });
    // This may be a server that comes back from the background, with files that were edited meanwhile.
    queueMicrotask(() => open.forEach((path) => inBackground(followLoads(path))));
  });
}
