import { Menu } from 'lucide-react';
import type { ReactNode } from 'react';
import { BreakpointList } from '../breakpoints/breakpoint-list';
import { commandItems } from '../commands/menu-item';
import { ConsoleActions, ConsolePanel } from '../console/console-panel';
import { FileTree } from '../files/file-tree';
import { SearchPanel } from '../files/search-panel';
import { Inspector } from '../inspector/inspector';
import { LaunchPicker } from '../launch/launch-picker';
import { CallStack } from '../stack/call-stack';
import { ProgramActions, ProgramTerminal } from '../terminal/program-terminal';
import { Toolbar } from '../toolbar/toolbar';
import { DialogHost, IconButton, MenuHost, showMenu, Tabs, type Tab } from '../ui';
import { Centre } from './centre';
import { Notices } from './notices';
import { Split } from './split';
import { showPanel, useLayout, type PanelId } from './store';
import './layout.css';

function TabGroup({ group, label, tabs }: { group: string; label: string; tabs: Tab[] }): ReactNode {
  const selected = useLayout((state) => state.selectedTabs[group] ?? '');
  return <Tabs {...{ label, tabs, selected }} onSelect={(id) => showPanel(id as PanelId)} />;
}

const navigator = (
  <TabGroup group="navigator" label="Project" tabs={[
    { id: 'files', title: 'Files', content: <FileTree /> },
    { id: 'search', title: 'Search', content: <SearchPanel /> },
  ]} />
);

const rubyConsole = (
  <TabGroup group="console" label="Console" tabs={[
    { id: 'console', title: 'Console', content: <ConsolePanel />, actions: <ConsoleActions /> },
  ]} />
);

const output = (
  <TabGroup group="output" label="Output" tabs={[
    { id: 'program', title: 'Program', content: <ProgramTerminal />, actions: <ProgramActions /> },
  ]} />
);

const sidebar = (
  <Split id="sidebar-split" orientation="vertical" parts={[
    { id: 'files', share: 34, min: 28, content: navigator },
    { id: 'stack', share: 36, min: 28, content: <CallStack /> },
    { id: 'breakpoints', share: 30, min: 28, content: <BreakpointList /> },
  ]} />
);

const drawer = (
  <Split id="drawer-split" orientation="horizontal" parts={[
    { id: 'console', share: 52, min: 120, content: rubyConsole },
    { id: 'output', share: 48, min: 120, content: output },
  ]} />
);

const upper = (
  <Split id="upper-split" orientation="horizontal" parts={[
    { id: 'source', share: 66, min: 240, content: <Centre /> },
    { id: 'inspector', share: 34, min: 200, content: <Inspector /> },
  ]} />
);

const work = (
  <Split id="work-split" orientation="vertical" parts={[
    { id: 'upper', share: 70, min: 120, content: upper },
    { id: 'drawer', share: 30, min: 28, content: drawer },
  ]} />
);

function showMainMenu(button: Element): void {
  showMenu(button, commandItems(
    'file.open', 'file.openFolder', 'file.recent', 'file.quickOpen', 'file.save', '-',
    'view.palette', 'view.theme.system', 'view.theme.light', 'view.theme.dark', '-',
    'help.welcome', 'help.shortcuts',
  ));
}

export function App(): ReactNode {
  return (
    <main className="pane">
      <div className="top-bar">
        <Toolbar>
          <IconButton icon={Menu} label="Main menu" onClick={(event) => showMainMenu(event.currentTarget)} />
          <LaunchPicker />
        </Toolbar>
      </div>
      <Notices />
      <div className="workbench">
        <Split id="window-split" orientation="horizontal" parts={[
          { id: 'sidebar', share: 19, min: 200, content: sidebar },
          { id: 'work', share: 81, min: 450, content: work },
        ]} />
      </div>
      <DialogHost />
      <MenuHost />
    </main>
  );
}
