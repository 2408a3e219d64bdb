import * as z from 'zod';
import { create } from 'zustand';
import { Palette } from '../features/commands/palette';
import { ShortcutList } from '../features/commands/shortcut-list';
import { bridge } from '../state/bridge';
import { isDesktop } from '../state/bridge/port';
import { registerGroup } from '../state/commands/registry';
import { useFiles } from '../state/files/store';
import { showPanel, toggleDiagram } from '../state/settings/layout';
import { persisted } from '../state/settings/persist';
import { useTheme } from '../state/settings/theme';
import { showDialog } from '../ui';
import { spareModifier } from '../ui/keys';
import { inBackground } from '../ui/notices';

const ZOOM_LEVELS = [0.67, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2];

const useZoom = create(() => ({ zoom: 1 }));

export const storedZoom = persisted(useZoom, {
  key: 'zoom',
  scope: 'user',
  schema: z.object({ zoom: z.literal(ZOOM_LEVELS) }),
  pick: (all) => all,
});

function stepZoom(step: number): void {
  useZoom.setState(({ zoom }) => ({ zoom: ZOOM_LEVELS[ZOOM_LEVELS.indexOf(zoom) + step] ?? zoom }));
}

/** A browser has zoom of its own. */
function registerZoom(): void {
  const apply = (): void =>
    inBackground(bridge.call('setAppearance', { zoom: useZoom.getState().zoom, theme: useTheme.getState().preference }));
  apply();
  useZoom.subscribe(apply);
  useTheme.subscribe(apply);
  registerGroup('View', [
    { id: 'view.zoomIn', title: 'Zoom in', keys: ['Mod+=', 'Mod+Shift+='], run: () => stepZoom(1) },
    { id: 'view.zoomOut', title: 'Zoom out', keys: ['Mod+-'], run: () => stepZoom(-1) },
    { id: 'view.zoomReset', title: 'Actual size', keys: ['Mod+0'], run: () => useZoom.setState({ zoom: 1 }) },
  ]);
}

const FOCUS_TARGETS = [
  '.cm-content',
  'textarea',
  '.pane-body [tabindex="0"]',
  '.pane-body :is(input, button)',
  'button',
];

/** The way out of a terminal or the editor, which keep Tab for themselves. */
function focusPane(id: string): void {
  const pane = document.getElementById(id);
  FOCUS_TARGETS.map((selector) => pane?.querySelector<HTMLElement>(selector)).find(Boolean)?.focus();
}

const panes = {
  files: 'files',
  source: 'source',
  stack: 'call stack',
  inspector: 'inspector',
  breakpoints: 'breakpoints',
  output: 'program',
};

function showWelcome(): void {
  showPanel('source');
  useFiles.setState({ activePath: undefined });
}

export function registerViewCommands(): void {
  const themes = { system: 'Theme: follow the system', light: 'Theme: light', dark: 'Theme: dark' };
  registerGroup('View', [
    {
      id: 'view.palette',
      title: 'Command palette…',
      keys: ['Mod+Shift+P', 'F1'],
      run: () => showDialog((close) => <Palette close={close} />),
    },
    { id: 'view.diagram', title: 'Show or hide the diagram', keys: ['Mod+Shift+D'], run: toggleDiagram },
    ...Object.entries(panes).map(([id, name], index) => ({
      id: `view.focus.${id}`,
      title: `Go to the ${name}`,
      keys: [`${spareModifier}+${index + 1}`],
      run: () => focusPane(id),
    })),
    ...(['system', 'light', 'dark'] as const).map((preference) => (
      { id: `view.theme.${preference}`, title: themes[preference], run: () => useTheme.setState({ preference }) }
    )),
  ]);
  if (isDesktop) registerZoom();
  registerGroup('Help', [
    { id: 'help.welcome', title: 'Welcome and examples', run: showWelcome },
    {
      id: 'help.shortcuts',
      title: 'Keyboard shortcuts',
      keys: ['Shift+F1'],
      run: () => showDialog((close) => <ShortcutList close={close} />),
    },
  ]);
}
