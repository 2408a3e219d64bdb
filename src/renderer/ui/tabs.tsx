import type { ReactNode } from 'react';
import { focusByArrow } from './arrow-keys';

export interface Tab {
  id: string;
  title: string;
  content: ReactNode;
  /** Shown at the right of the bar while this tab is selected. */
  actions?: ReactNode;
}

interface TabsProps {
  label: string;
  tabs: Tab[];
  selected: string;
  onSelect(id: string): void;
}

/** A pane with a tab bar. Only the selected tab's content is mounted. */
export function Tabs({ label, tabs, selected, onSelect }: TabsProps): ReactNode {
  const shown = tabs.find((tab) => tab.id === selected) ?? tabs[0];
  return (
    <div className="pane">
      <div className="pane-bar">
        <div
          className="tab-list"
          role="tablist"
          aria-label={label}
          onKeyDown={(event) => focusByArrow(event, '[role=tab]', 'horizontal')?.click()}
        >
          {tabs.map((tab) => (
            <button
              key={tab.id}
              className="tab"
              role="tab"
              aria-selected={tab === shown}
              tabIndex={tab === shown ? 0 : -1}
              onClick={() => onSelect(tab.id)}
            >
              {tab.title}
            </button>
          ))}
        </div>
        {shown?.actions}
      </div>
      <div key={shown?.id} className="pane-body" role="tabpanel" aria-label={shown?.title} data-panel={shown?.id}>
        {shown?.content}
      </div>
    </div>
  );
}
