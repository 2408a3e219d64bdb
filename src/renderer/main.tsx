import './prelude';
import { createRoot } from 'react-dom/client';
import icon from '../../assets/icon.svg';
import { messageOf } from '../shared/user-error';
import { followEdits } from './breakpoints/follow-edits';
import { bridge } from './bridge';
import { listenForShortcuts } from './commands/keys';
import { mirrorCommandsInMenu } from './commands/native-menu';
import { connectDebugger } from './debug';
import { registerEditorCommands } from './editor/commands';
import { registerFileCommands } from './files/commands';
import { keepDrafts } from './files/drafts';
import { enterProject, listenForDrops } from './files/open';
import { watchDisk } from './files/documents';
import { trackEditsDuringRuns } from './files/running-text';
import { registerLaunchCommands } from './launch/commands';
import { App } from './layout/app';
import { registerViewCommands } from './layout/commands';
import { notify, notifyError } from './state/notices';
import { restorePersistedState } from './state/persist';
import { connectTrace } from './trace';
import { EmptyState } from './ui';

async function prepare(): Promise<void> {
  const project = await bridge.call('project', {});
  // The editor and the terminals measure a character once, so its font must be there first.
  await Promise.all([restorePersistedState(), document.fonts.load('12px "JetBrains Mono Variable"')]);
  registerFileCommands();
  registerViewCommands();
  trackEditsDuringRuns();
  followEdits();
  keepDrafts();
  watchDisk();
  connectTrace();
  connectDebugger();
  enterProject(project);
  registerEditorCommands();
  registerLaunchCommands();
  listenForShortcuts();
  listenForDrops();
  mirrorCommandsInMenu();
  bridge.onLost((message) => notify({ tone: 'error', message }));
  window.addEventListener('unhandledrejection', (event) => notifyError(event.reason));
}

document.querySelector('link[rel=icon]')?.setAttribute('href', icon);
const root = createRoot(document.getElementById('root') ?? document.body);
prepare().then(
  () => root.render(<App />),
  (error: unknown) => root.render(<EmptyState>{messageOf(error)}</EmptyState>),
);
