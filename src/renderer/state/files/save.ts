import { ask } from '../../ui';
import { notifyError } from '../../ui/notices';
import { bridge } from '../bridge';
import { documentAt, isDirty, reloadChangedDocuments, reloadDocument, updateDocument, useDocuments } from './documents';
import { baseName } from './paths';
import { removeTab } from './store';

let lastSave: Promise<unknown> = Promise.resolve();

/** False when the edits are still unsaved. Saves take turns, or one would mistake another for an outside change. */
export function saveDocument(path: string): Promise<boolean> {
  const saved = lastSave.then(() => saveNow(path)).catch((error: unknown) => {
    notifyError(error);
    return false;
  });
  lastSave = saved;
  return saved;
}

async function saveNow(path: string): Promise<boolean> {
  const document = documentAt(path);
  if (!document || !isDirty(document)) return true;
  const text = document.content.toString();
  let outcome = await bridge.call('saveSource', { path, text, version: document.version });
  if (!outcome.saved) {
    const choice = await ask(
      `${baseName(path)} changed on disk`,
      'Something else changed or removed this file after you began to edit it. Which text do you want to keep?',
      ['Save mine', 'Discard mine'],
    );
    if (choice === 'Discard mine') await reloadDocument(path, { discardEdits: true });
    if (choice !== 'Save mine') return choice !== undefined;
    outcome = await bridge.call('saveSource', { path, text });
  }
  if (outcome.saved) updateDocument(path, { saved: document.content, version: outcome.version, overtaken: undefined });
  return outcome.saved;
}

/** Brings the editor and the disk into step, as a run needs. False when something is still unsaved. */
export async function saveAll(): Promise<boolean> {
  for (const path of Object.keys(useDocuments.getState())) {
    if (!(await saveDocument(path))) return false;
  }
  await reloadChangedDocuments();
  return true;
}

export async function closeTab(path: string): Promise<void> {
  if (isDirty(documentAt(path))) {
    const choice = await ask(`Save ${baseName(path)}?`, 'It has edits that are not saved.', ['Save', 'Discard']);
    if (choice === undefined || (choice === 'Save' && !(await saveDocument(path)))) return;
    if (choice === 'Discard') await reloadDocument(path, { discardEdits: true });
  }
  removeTab(path);
  useDocuments.setState({ [path]: undefined });
}
