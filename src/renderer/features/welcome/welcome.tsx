import { Bug, FileCode, Folder, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import icon from '../../../../assets/icon.svg';
import type { Example } from '../../../shared/bridge-types';
import { addBreakpoint, removeBreakpoints } from '../../state/breakpoints/store';
import { bridge } from '../../state/bridge';
import { runCommand } from '../../state/commands/registry';
import { start } from '../../state/debug/start';
import { baseName, folderOf } from '../../state/files/paths';
import { reveal, useFiles } from '../../state/files/store';
import { useLoaded } from '../../ui';
import { inBackground } from '../../ui/notices';
import { breakpointsOnLine } from '../breakpoints/actions';
import { openPath, useRecent } from '../files/open';
import { OfferCards } from '../launch/offer-cards';
import './welcome.css';

const listExamples = (): Promise<Example[]> => bridge.call('examples', {});

/** It leaves the project and its launch settings as they are. */
async function debugExample({ path, line, engine = 'embedded' }: Example): Promise<void> {
  reveal(path, line, { focus: true });
  if (!breakpointsOnLine(path, line).some(({ enabled }) => enabled)) {
    removeBreakpoints((each) => each.kind === 'line' && each.path === path && each.line === line);
    addBreakpoint({ kind: 'line', path, line });
  }
  await start({ program: path, cwd: folderOf(path), engine });
}

export function Welcome(): ReactNode {
  const { value: examples = [], problem } = useLoaded(listExamples);
  const root = useFiles((state) => state.root);
  const recent = useRecent().roots.filter((each) => each !== root).slice(0, 4);
  const [first] = examples;

  return (
    <div className="welcome">
      <h1><img src={icon} alt="" width={36} height={36} />Bindscope</h1>
      <p className="muted">
        Open a Ruby file, click a line number, and press <kbd>F5</kbd>.{' '}
        <kbd>F1</kbd> lists every command.
      </p>
      <div className="welcome-actions">
        <button className="button primary" disabled={!first} onClick={() => first && inBackground(debugExample(first))}>
          <Bug size={14} aria-hidden />Debug an example
        </button>
        <button className="button" onClick={() => runCommand('file.open')}>
          <FileCode size={14} aria-hidden />Open file…
        </button>
        <button className="button" onClick={() => runCommand('file.openFolder')}>
          <FolderOpen size={14} aria-hidden />Open folder…
        </button>
      </div>
      <OfferCards />
      {recent.length > 0 && <h2>Recent projects</h2>}
      {recent.map((path) => (
        <button key={path} className="row" onClick={() => inBackground(openPath(path))}>
          <Folder size={13} className="muted" aria-hidden />
          {baseName(path)}
          <span className="muted truncate">{folderOf(path)}</span>
        </button>
      ))}
      <h2>Examples</h2>
      {problem && <p className="muted">{problem}</p>}
      <div className="welcome-examples">
        {examples.map((example) => (
          <button key={example.path} onClick={() => inBackground(debugExample(example))}>
            <b className="truncate">{example.title}</b>
            <span className="muted">{example.summary}</span>
          </button>
        ))}
      </div>
    </div>
  );
}
