import { FileWarning, TriangleAlert } from 'lucide-react';
import { useEffect, useLayoutEffect, useMemo, useRef, type ReactNode } from 'react';
import type { UnreadableFile } from '../../../shared/bridge-types';
import { runCommand } from '../../state/commands/registry';
import { followLoads, textThatRuns, useRunningText } from '../../state/debug/running-text';
import { useDebug } from '../../state/debug/store';
import { documentAt, useDocuments } from '../../state/files/documents';
import { relativeTo } from '../../state/files/paths';
import { useFiles } from '../../state/files/store';
import { EmptyState, showDialog } from '../../ui';
import { inBackground } from '../../ui/notices';
import { ConvertDialog } from '../files/convert-dialog';
import { mountEditor, useEditorStatus } from './view';
import './editor.css';
import './marks.css';

export function SourceView({ path }: { path: string }): ReactNode {
  const isLoaded = useDocuments((all) => documentAt(path, all) !== undefined);
  const unreadable = useDocuments(({ [path]: found }) => (found && 'problem' in found ? found : undefined));
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (parent.current ? mountEditor(parent.current) : undefined), []);

  return (
    <div className="pane">
      <EditedBanner path={path} />
      {unreadable && <Unreadable path={path} {...unreadable} />}
      <div ref={parent} className="editor" hidden={unreadable !== undefined} style={{ opacity: isLoaded ? 1 : 0 }} />
      {isLoaded && <StatusBar path={path} />}
    </div>
  );
}

function EditedBanner({ path }: { path: string }): ReactNode {
  useRunningText();
  const running = useDebug(({ status }) => (status === 'idle' ? undefined : textThatRuns(path)));
  const content = useDocuments((all) => documentAt(path, all)?.content);
  const differs = useMemo(() => running && content && !running.eq(content), [running, content]);
  useEffect(() => {
    if (differs) inBackground(followLoads(path));
  }, [differs, path]);
  return differs && (
    <div className="banner warning" role="status">
      <TriangleAlert size={14} aria-hidden />
      <span className="spacer">Edited since the program loaded it: this is not the text that is running.</span>
      <button className="banner-action" onClick={() => runCommand('debug.restart')}>Restart</button>
    </div>
  );
}

function Unreadable({ path, problem, likelyEncoding }: UnreadableFile & { path: string }): ReactNode {
  const convert = (likely: string): void =>
    inBackground(showDialog((close) => <ConvertDialog {...{ path, likely, close }} />));
  const action = likelyEncoding && (
    <button className="button primary" onClick={() => convert(likelyEncoding)}>Convert to UTF-8…</button>
  );
  return <EmptyState icon={FileWarning} action={action}>{problem}</EmptyState>;
}

function StatusBar({ path }: { path: string }): ReactNode {
  const { line, column, problems } = useEditorStatus();
  const root = useFiles((state) => state.root);
  const format = useDocuments((all) => documentAt(path, all)?.format);
  const isReadOnly = useDocuments((all) => documentAt(path, all)?.readOnly);
  return (
    <div className="status-bar muted">
      <span className="truncate spacer" title={path}>{relativeTo(root, path)}</span>
      {problems > 0 && (
        <button className="badge warning" onClick={() => runCommand('edit.problems')}>
          {problems === 1 ? '1 problem' : `${problems} problems`}
        </button>
      )}
      {isReadOnly && <span className="badge">Read-only</span>}
      <span>Line {line}, column {column}</span>
      {format && <span>{format}</span>}
    </div>
  );
}
