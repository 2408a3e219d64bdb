import { useState, type ReactNode } from 'react';
import { bridge } from '../../state/bridge';
import { loadDocument } from '../../state/files/documents';
import { baseName } from '../../state/files/paths';
import { FormDialog } from '../../ui';

const ENCODINGS = [
  'windows-1252', 'ISO-8859-1', 'ISO-8859-15', 'windows-1250', 'windows-1251', 'Shift_JIS', 'EUC-JP', 'GBK', 'Big5',
  'EUC-KR', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE',
];

export function ConvertDialog({ path, likely, close }: { path: string; likely: string; close(): void }): ReactNode {
  const [from, setFrom] = useState(likely);

  async function convert(): Promise<void> {
    await bridge.call('convertToUtf8', { path, from });
    await loadDocument(path);
  }

  return (
    <FormDialog title={`Convert ${baseName(path)} to UTF-8`} submitLabel="Convert" onSubmit={convert} onClose={close}>
      <div className="field">
        <label htmlFor="encoding">Its encoding now</label>
        <select id="encoding" className="input" value={from} onChange={(event) => setFrom(event.target.value)}>
          {[...new Set([likely, ...ENCODINGS])].map((name) => <option key={name}>{name}</option>)}
        </select>
        <small>The file is rewritten in place, and only if every character can be kept.</small>
      </div>
    </FormDialog>
  );
}
