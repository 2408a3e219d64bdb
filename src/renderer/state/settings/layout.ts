import * as z from 'zod';
import { create } from 'zustand';
import { persisted } from './persist';

const layout = z.object({
  /** By group of tabs, the selected one. */
  selectedTabs: z.record(z.string(), z.string()),
  /** By split, each pane's share. */
  sizes: z.record(z.string(), z.record(z.string(), z.number())),
});

export const useLayout = create<z.infer<typeof layout>>(() => ({ selectedTabs: {}, sizes: {} }));

export const storedLayout = persisted(useLayout, {
  key: 'layout',
  scope: 'user',
  schema: layout,
  pick: (state) => state,
});

const groupOfPanel = {
  source: 'centre',
  diagram: 'centre',
  files: 'navigator',
  search: 'navigator',
  console: 'console',
  program: 'output',
  trace: 'output',
} as const;

export type PanelId = keyof typeof groupOfPanel;

/** Brings a panel's tab to the front. */
export function showPanel(id: PanelId): void {
  useLayout.setState(({ selectedTabs }) => ({ selectedTabs: { ...selectedTabs, [groupOfPanel[id]]: id } }));
}

export function toggleDiagram(): void {
  showPanel(useLayout.getState().selectedTabs.centre === 'diagram' ? 'source' : 'diagram');
}
