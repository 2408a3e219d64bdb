import { Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { DiagramPanel } from '../features/diagram/diagram-panel';
import { FileTabs } from '../features/editor/file-tabs';
import { SourceView } from '../features/editor/source-view';
import { Timeline } from '../features/timeline/timeline';
import { Welcome } from '../features/welcome/welcome';
import { useFiles } from '../state/files/store';
import { toggleDiagram, useLayout } from '../state/settings/layout';

export function Centre(): ReactNode {
  const activePath = useFiles((state) => state.activePath);
  const showsDiagram = useLayout((state) => state.selectedTabs.centre === 'diagram');
  const source = activePath === undefined ? <Welcome /> : <SourceView path={activePath} />;
  return (
    <section className="pane" aria-label="Source">
      <div className="pane-bar">
        <FileTabs isShown={!showsDiagram} />
        <button className="tab diagram-tab" aria-pressed={showsDiagram} onClick={toggleDiagram}>
          <Workflow size={13} aria-hidden />Diagram
        </button>
      </div>
      <div className="pane-body">{showsDiagram ? <DiagramPanel /> : source}</div>
      <Timeline />
    </section>
  );
}
