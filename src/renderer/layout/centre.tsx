import type { ReactNode } from 'react';
import { FileTabs } from '../editor/file-tabs';
import { SourceView } from '../editor/source-view';
import { useFiles } from '../files/store';
import { Welcome } from '../welcome/welcome';

export function Centre(): ReactNode {
  const activePath = useFiles((state) => state.activePath);
  return (
    <section className="pane" aria-label="Source">
      <div className="pane-bar">
        <FileTabs isShown />
      </div>
      <div className="pane-body">{activePath === undefined ? <Welcome /> : <SourceView path={activePath} />}</div>
    </section>
  );
}
