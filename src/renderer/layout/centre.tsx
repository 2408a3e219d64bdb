import { Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { DiagramPanel } from '../diagram/diagram-panel';
import { FileTabs } from '../editor/file-tabs';
import { SourceView } from '../editor/source-view';
import { useFiles } from '../files/store';
import { Timeline } from '../timeline/timeline';
import { Welcome } from '../welcome/welcome';
import { toggleDiagram, useLayout } from './store';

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
