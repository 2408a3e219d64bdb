import { Lock, X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { documentAt, isDirty, useDocuments } from '../../state/files/documents';
import { baseName, folderOf } from '../../state/files/paths';
import { closeTab } from '../../state/files/save';
import { keepTab, reveal, useFiles } from '../../state/files/store';
import { focusByArrow, showMenu } from '../../ui';
import { inBackground } from '../../ui/notices';

export function FileTabs({ isShown }: { isShown: boolean }): ReactNode {
  const tabs = useFiles((state) => state.tabs);
  const activePath = useFiles((state) => state.activePath);
  if (tabs.length === 0) return <span className="pane-title">Welcome</span>;
  return (
    <div
      className="tab-list"
      role="tablist"
      aria-label="Open files"
      onKeyDown={(event) => focusByArrow(event, '[role=tab]', 'horizontal')}
      onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
    >
      {tabs.map((path) => {
        const hasNamesake = tabs.some((other) => other !== path && baseName(other) === baseName(path));
        return <FileTab key={path} {...{ path, hasNamesake, isShown }} isActive={path === activePath} />;
      })}
    </div>
  );
}

async function closeTabs(isClosed: (path: string) => boolean): Promise<void> {
  for (const path of useFiles.getState().tabs.filter(isClosed)) await closeTab(path);
}

interface FileTabProps {
  path: string;
  isActive: boolean;
  isShown: boolean;
  hasNamesake: boolean;
}

function FileTab({ path, isActive, isShown, hasNamesake }: FileTabProps): ReactNode {
  const tab = useRef<HTMLButtonElement>(null);
  const hasEdits = useDocuments((all) => isDirty(documentAt(path, all)));
  const isReadOnly = useDocuments((all) => documentAt(path, all)?.readOnly);
  const isPreview = useFiles((state) => state.previewPath === path);
  useEffect(() => {
    if (isActive) tab.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [isActive]);

  return (
    <button
      ref={tab}
      className={hasEdits ? 'tab file-tab edited' : 'tab file-tab'}
      role="tab"
      title={isPreview ? `${path}\nThe next library file takes this tab. Double-click to keep it.` : path}
      data-preview={isPreview || undefined}
      aria-selected={isActive && isShown}
      tabIndex={isActive ? 0 : -1}
      onClick={() => reveal(path, undefined, { focus: true })}
      onDoubleClick={() => keepTab(path)}
      onAuxClick={(event) => event.button === 1 && inBackground(closeTab(path))}
      onKeyDown={(event) => event.key === 'Delete' && inBackground(closeTab(path))}
      onContextMenu={(event) => {
        event.preventDefault();
        showMenu(event, [
          ...(isPreview ? [{ label: 'Keep open', run: () => keepTab(path) }] : []),
          { label: 'Close', run: () => closeTab(path) },
          { label: 'Close others', run: () => closeTabs((other) => other !== path) },
          { label: 'Close all', run: () => closeTabs(() => true) },
          'separator',
          { label: 'Copy path', run: () => navigator.clipboard.writeText(path) },
        ]);
      }}
    >
      {isReadOnly && <Lock size={11} aria-hidden />}
      {baseName(path)}
      {hasNamesake && <span className="muted">{baseName(folderOf(path))}</span>}
      {hasEdits && <span className="visually-hidden">(unsaved)</span>}
      <span
        className="file-tab-close"
        title="Close"
        aria-hidden
        onClick={(event) => {
          event.stopPropagation();
          inBackground(closeTab(path));
        }}
      >
        <X size={12} />
      </span>
    </button>
  );
}
