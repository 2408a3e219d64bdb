import { Bug, FileCode, Folder, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Example } from '../../shared/bridge-types';
import { bridge } from '../bridge';
import { formatKeys } from '../commands/keys';
import { runCommand } from '../commands/registry';
import { start } from '../debug';
import { documentAt, loadDocument } from '../files/documents';
import { openPath, useRecent } from '../files/open';
import { baseName, folderOf } from '../files/paths';
import { reveal, useFiles } from '../files/store';
import { useLoaded } from '../ui';
import './welcome.css';

const listExamples = (): Promise<Example[]> => bridge.call('examples', {});

/** It leaves the project and its launch settings as they are. */
async function debugExample({ path }: Example): Promise<void> {
  reveal(path, undefined, { focus: true });
  await loadDocument(path);
  const stopsItself = /^[^#\n]*\b(binding\.break|debugger)\b/m.test(documentAt(path)?.content.toString() ?? '');
  await start({ program: path, cwd: folderOf(path), engine: 'auto', stopOnEntry: !stopsItself });
}

export function Welcome(): ReactNode {
  const { value: examples = [] } = useLoaded(listExamples);
  const root = useFiles((state) => state.root);
  const recent = useRecent().roots.filter((each) => each !== root).slice(0, 4);
  const [first] = examples;

  return (
    <div className="welcome">
      <h1>Bindscope</h1>
      <p className="muted">
        Open a Ruby file, click a line number, and press <kbd>F5</kbd>.
        Every command is under <kbd>{formatKeys('Mod+Shift+P')}</kbd>.
      </p>
      <div className="welcome-actions">
        <button className="button primary" disabled={!first} onClick={() => first && void debugExample(first)}>
          <Bug size={14} aria-hidden />Debug an example
        </button>
        <button className="button" onClick={() => void runCommand('file.open')}>
          <FileCode size={14} aria-hidden />Open file…
        </button>
        <button className="button" onClick={() => void runCommand('file.openFolder')}>
          <FolderOpen size={14} aria-hidden />Open folder…
        </button>
      </div>
      {recent.length > 0 && <h2>Recent projects</h2>}
      {recent.map((path) => (
        <button key={path} className="row" onClick={() => void openPath(path)}>
          <Folder size={13} className="muted" aria-hidden />
          {baseName(path)}
          <span className="muted truncate">{folderOf(path)}</span>
        </button>
      ))}
      <h2>Examples</h2>
      <div className="welcome-examples">
        {examples.map((example) => (
          <button key={example.path} title={example.description} onClick={() => void debugExample(example)}>
            <b className="truncate">{example.title}</b>
            <span className="muted">{example.description}</span>
          </button>
        ))}
      </div>
    </div>
  );
}
