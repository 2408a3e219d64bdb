import { FilePlus, Menu } from 'lucide-react';
import type { ReactNode } from 'react';
import { BreakpointList } from '../features/breakpoints/breakpoint-list';
import { FileTree } from '../features/files/file-tree';
import { SearchPanel } from '../features/files/search-panel';
import { Inspector } from '../features/inspector/inspector';
import { LaunchPicker } from '../features/launch/launch-picker';
import { OfferButtons } from '../features/launch/offer-buttons';
import { CallStack } from '../features/stack/call-stack';
import { Toolbar } from '../features/toolbar/toolbar';
import { commandItems } from '../state/commands/menu-item';
import { runCommand } from '../state/commands/registry';
import { DialogHost, IconButton, MenuHost, showMenu } from '../ui';
import { Centre } from './centre';
import { Drawer, useDrawer } from './drawer';
import { Notices } from './notices';
import { Split } from './split';
import { TabGroup } from './tab-group';
import './layout.css';

const newFileButton = <IconButton icon={FilePlus} label="New file" onClick={() => runCommand('file.new')} />;

const navigator = (
  <TabGroup group="navigator" label="Project" tabs={[
    { id: 'files', title: 'Files', content: <FileTree />, actions: newFileButton },
    { id: 'search', title: 'Search', content: <SearchPanel /> },
  ]} />
);

const sidebar = (
  <Split id="sidebar-split" orientation="vertical" parts={[
    { id: 'files', share: 34, min: 28, content: navigator },
    { id: 'stack', share: 36, min: 28, content: <CallStack /> },
    { id: 'breakpoints', share: 30, min: 28, content: <BreakpointList /> },
  ]} />
);

const upper = (
  <Split id="upper-split" orientation="horizontal" parts={[
    { id: 'source', share: 66, min: 240, content: <Centre /> },
    { id: 'inspector', share: 34, min: 200, content: <Inspector /> },
  ]} />
);

const roomForDrawer = { upper: 35, drawer: 65 };

function WorkArea(): ReactNode {
  const { enlarged } = useDrawer();
  return (
    <Split id="work-split" orientation="vertical" override={enlarged && roomForDrawer} parts={[
      { id: 'upper', share: 70, min: 120, content: upper },
      { id: 'drawer', share: 30, min: 28, content: <Drawer /> },
    ]} />
  );
}

function showMainMenu(button: Element): void {
  showMenu(button, commandItems(
    'file.new', 'file.open', 'file.openFolder', 'file.recent', 'file.quickOpen', 'file.save', '-',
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
          <OfferButtons />
          <LaunchPicker />
        </Toolbar>
      </div>
      <Notices />
      <div className="workbench">
        <Split id="window-split" orientation="horizontal" parts={[
          { id: 'sidebar', share: 19, min: 200, content: sidebar },
          { id: 'work', share: 81, min: 450, content: <WorkArea /> },
        ]} />
      </div>
      <DialogHost />
      <MenuHost />
    </main>
  );
}
