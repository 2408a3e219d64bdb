import type { ReactNode } from 'react';
import { showPanel, useLayout, type PanelId } from '../state/settings/layout';
import { Tabs, type Tab } from '../ui';

interface TabGroupProps {
  group: string;
  label: string;
  tabs: (Tab & { id: PanelId })[];
  /** Follows each tab's own actions. */
  action?: ReactNode;
}

/** Tabs whose selection is kept, and can be changed by `showPanel`. */
export function TabGroup({ group, label, tabs, action }: TabGroupProps): ReactNode {
  const selected = useLayout((state) => state.selectedTabs[group] ?? '');
  const withAction = tabs.map((tab) => ({ ...tab, actions: <>{tab.actions}{action}</> }));
  return <Tabs label={label} tabs={withAction} selected={selected} onSelect={(id) => showPanel(id as PanelId)} />;
}
