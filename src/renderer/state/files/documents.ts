import { presentableDiff } from '@codemirror/merge';
import { ChangeSet, Text } from '@codemirror/state';
import { create } from 'zustand';
import type { SourceFile, UnreadableFile } from '../../../shared/bridge-types';
import { messageOf } from '../../../shared/user-error';
import { bridge } from '../bridge';

export interface OpenDocument extends Omit<SourceFile, 'text'> {
  content: Text;
  /** The text on disk at `version`. */
  saved: Text;
  /** What something else has put on disk since, while there were unsaved edits. */
  overtaken?: Text;
}

export interface Edit {
  path: string;
  before: Text;
  after: Text;
  changes: ChangeSet;
  /** The text was replaced as a whole, so `changes` is only a guess at what was done. */
  isReload: boolean;
}

export const useDocuments = create<Record<string, OpenDocument | UnreadableFile | undefined>>(() => ({}));

const editListeners: ((edit: Edit) => void)[] = [];

export function onEdit(listener: (edit: Edit) => void): void {
  editListeners.push(listener);
}

export function documentAt(path: string | undefined, all = useDocuments.getState()): OpenDocument | undefined {
  const found = path === undefined ? undefined : all[path];
  return found && 'content' in found ? found : undefined;
}

export function isDirty(document: OpenDocument | undefined): boolean {
  return document !== undefined && !document.content.eq(document.saved);
}

export function toText(text: string): Text {
  return Text.of(text.split('\n'));
}

export function updateDocument(path: string, change: Partial<OpenDocument>): void {
  const document = documentAt(path);
  if (document) useDocuments.setState({ [path]: { ...document, ...change } });
}

export function editDocument(path: string, changes: ChangeSet, after: Text, isReload = false): void {
  const before = documentAt(path)?.content;
  if (!before) return;
  updateDocument(path, { content: after });
  for (const listener of editListeners) listener({ path, before, after, changes, isReload });
}

/** Small changes rather than one replacement, so that breakpoints and the cursor keep their places. */
export function changesBetween(before: Text, after: Text): ChangeSet {
  const differences = presentableDiff(before.toString(), after.toString(), { scanLimit: 5000, timeout: 200 });
  const changes = differences.map((each) => (
    { from: each.fromA, to: each.toA, insert: after.slice(each.fromB, each.toB) }
  ));
  return ChangeSet.of(changes, before.length);
}

/** The text that a program would load now. */
export function textOnDisk(path: string): Text | undefined {
  const document = documentAt(path);
  return document?.overtaken ?? document?.saved;
}

export async function loadDocument(path: string): Promise<void> {
  if (documentAt(path)) return;
  const source = await read(path);
  if (!documentAt(path)) useDocuments.setState({ [path]: 'text' in source ? toDocument(source) : source });
}

/** Takes up the text on disk. Unsaved edits stay, unless they are to be discarded. */
export async function reloadDocument(path: string, { discardEdits = false } = {}): Promise<void> {
  const known = documentAt(path);
  if (!known) return loadDocument(path);
  const source = await read(path);
  const document = documentAt(path);
  if (!document || document.version !== known.version) return;
  const fresh = 'text' in source ? toDocument(source) : { ...document, content: document.saved };
  if (!discardEdits && (isDirty(document) || fresh.version === document.version)) {
    const isOvertaken = fresh.version !== document.version;
    if (isOvertaken || document.overtaken) updateDocument(path, { overtaken: isOvertaken ? fresh.saved : undefined });
    return;
  }
  editDocument(path, changesBetween(document.content, fresh.content), fresh.content, true);
  updateDocument(path, { ...fresh, overtaken: undefined });
}

export function openPaths(): string[] {
  return Object.entries(useDocuments.getState()).flatMap(([path, document]) => (document ? [path] : []));
}

export async function reloadChangedDocuments(): Promise<void> {
  await Promise.all(openPaths().map((path) => reloadDocument(path)));
}

async function read(path: string): Promise<SourceFile | UnreadableFile> {
  return bridge.call('readSource', { path }).catch((error: unknown) => ({ problem: messageOf(error) }));
}

function toDocument({ text, ...rest }: SourceFile): OpenDocument {
  const content = toText(text);
  return { ...rest, content, saved: content };
}
