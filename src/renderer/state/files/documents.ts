import { presentableDiff } from '@codemirror/merge';
import { ChangeSet, Text } from '@codemirror/state';
import { create } from 'zustand';
import type { SourceFile, UnreadableFile } from '../../../shared/bridge-types';
import { messageOf } from '../../../shared/user-error';
import { inBackground } from '../../ui/notices';
import { bridge } from '../bridge';

export interface OpenDocument extends Omit<SourceFile, 'text'> {
  content: Text;
  /** The text on disk at `version`. */
  saved: Text;
}

export interface Edit {
  path: string;
  before: Text;
  after: Text;
  changes: ChangeSet;
}

export const useDocuments = create<Record<string, OpenDocument | UnreadableFile | undefined>>(() => ({}));

const supplied = new Set<string>();
const editListeners: ((edit: Edit) => void)[] = [];

export function onEdit(listener: (edit: Edit) => void): void {
  editListeners.push(listener);
}

export function isOnDisk(path: string): boolean {
  return !supplied.has(path);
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

export function editDocument(path: string, changes: ChangeSet, after: Text): void {
  const before = documentAt(path)?.content;
  if (!before) return;
  updateDocument(path, { content: after });
  for (const listener of editListeners) listener({ path, before, after, changes });
}

/** Small changes rather than one replacement, so that breakpoints and the cursor keep their places. */
export function changesBetween(before: Text, after: Text): ChangeSet {
  const differences = presentableDiff(before.toString(), after.toString(), { scanLimit: 5000, timeout: 200 });
  const changes = differences.map((each) => (
    { from: each.fromA, to: each.toA, insert: after.slice(each.fromB, each.toB) }
  ));
  return ChangeSet.of(changes, before.length);
}

export async function loadDocument(path: string, load?: () => Promise<string>): Promise<void> {
  if (documentAt(path)) return;
  if (load) supplied.add(path);
  const source = await read(path, load);
  if (!documentAt(path)) useDocuments.setState({ [path]: 'text' in source ? toDocument(source) : source });
}

/** Takes up the text on disk. Unsaved edits stay, unless they are to be discarded. */
export async function reloadDocument(path: string, { discardEdits = false } = {}): Promise<void> {
  const known = documentAt(path);
  if (!known) return loadDocument(path);
  const source = await read(path);
  const document = documentAt(path);
  if (!document || document.version !== known.version) return;
  if (!discardEdits && (isDirty(document) || !('text' in source) || source.version === document.version)) return;
  const fresh = 'text' in source ? toDocument(source) : { ...document, content: document.saved };
  editDocument(path, changesBetween(document.content, fresh.content), fresh.content);
  updateDocument(path, fresh);
}

export async function reloadChangedDocuments(): Promise<void> {
  const open = Object.entries(useDocuments.getState()).filter(([path, document]) => document && isOnDisk(path));
  await Promise.all(open.map(([path]) => reloadDocument(path)));
}

/** Another editor can have changed a file only while this window lacked the focus. */
export function watchDisk(): void {
  window.addEventListener('focus', () => inBackground(reloadChangedDocuments()));
}

async function read(path: string, load?: () => Promise<string>): Promise<SourceFile | UnreadableFile> {
  try {
    if (!load) return await bridge.call('readSource', { path });
    return { text: await load(), version: '', readOnly: true, format: '' };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

function toDocument({ text, ...rest }: SourceFile): OpenDocument {
  const content = toText(text);
  return { ...rest, content, saved: content };
}
