import * as z from 'zod';
import { create } from 'zustand';
import { inBackground } from '../../ui/notices';
import { persisted } from '../settings/persist';
import { documentAt, isDirty, loadDocument, toText, useDocuments } from './documents';

/** Past this many characters, a draft is stored at intervals rather than at every key. */
const LARGE_TEXT = 100_000;
const LARGE_TEXT_INTERVAL_MS = 1000;

const stored = z.object({ drafts: z.record(z.string(), z.object({ text: z.string(), version: z.string() })) });
const useDrafts = create<z.infer<typeof stored>>(() => ({ drafts: {} }));

export const storedDrafts = persisted(useDrafts, {
  key: 'drafts',
  scope: 'project',
  schema: stored,
  pick: (state) => state,
});

/** Drafts of the last session whose files are still being read. */
const restoring = new Set<string>();
let timer: ReturnType<typeof setTimeout> | undefined;

export function storeDrafts(): void {
  clearTimeout(timer);
  timer = undefined;
  const unrestored = Object.entries(useDrafts.getState().drafts).filter(([path]) => restoring.has(path));
  const drafts = Object.fromEntries(unrestored);
  for (const path of Object.keys(useDocuments.getState())) {
    const document = documentAt(path);
    if (document && isDirty(document)) drafts[path] = { text: document.content.toString(), version: document.version };
  }
  useDrafts.setState({ drafts });
}

/** The draft keeps the version that it was made from, so saving asks if the file has changed or gone since. */
async function restoreDraft(path: string, draft: { text: string; version: string }): Promise<void> {
  restoring.add(path);
  await loadDocument(path);
  const onDisk = documentAt(path) ?? { saved: toText(''), readOnly: false, format: '' };
  restoring.delete(path);
  useDocuments.setState({ [path]: { ...onDisk, content: toText(draft.text), version: draft.version } });
}

/** Unsaved edits survive a restart or a kill. */
export function keepDrafts(): void {
  for (const [path, draft] of Object.entries(useDrafts.getState().drafts)) inBackground(restoreDraft(path, draft));
  useDocuments.subscribe((all) => {
    const dirty = Object.keys(all).map((path) => documentAt(path)).filter(isDirty);
    if (dirty.every((document) => document && document.content.length < LARGE_TEXT)) storeDrafts();
    else timer ??= setTimeout(storeDrafts, LARGE_TEXT_INTERVAL_MS);
  });
  window.addEventListener('beforeunload', storeDrafts);
}
