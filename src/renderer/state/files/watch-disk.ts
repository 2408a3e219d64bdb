import { inBackground } from '../../ui/notices';
import { bridge } from '../bridge';
import { openPaths, reloadChangedDocuments, reloadDocument, useDocuments } from './documents';

/** Takes up what another editor, a formatter or git does to an open file. */
export function watchDisk(): void {
  let watched = '';
  useDocuments.subscribe(() => {
    const paths = openPaths();
    if (paths.join('\n') === watched) return;
    watched = paths.join('\n');
    inBackground(bridge.call('watchFiles', { paths }));
  });
  bridge.onFileChange((path) => openPaths().includes(path) && inBackground(reloadDocument(path)));
  // The host looks only now and then, and the user may be back sooner.
  window.addEventListener('focus', () => inBackground(reloadChangedDocuments()));
}
