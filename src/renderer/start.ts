import { followEdits } from './features/breakpoints/follow-edits';
import { mirrorCommandsInMenu } from './features/commands/native-menu';
import { listenForShortcuts } from './features/commands/shortcuts';
import { storedConsoleHistory } from './features/console/history';
import { consoleScreen } from './features/console/repl/output';
import { startConsole } from './features/console/start';
import { registerEditorCommands } from './features/editor/commands';
import { registerNavigationCommands } from './features/editor/navigation-commands';
import { registerFileCommands } from './features/files/commands';
import { enterProject, listenForDrops, storedRecent } from './features/files/open';
import { storedTree } from './features/files/tree-store';
import { followInspectorTrees } from './features/inspector/tree-store';
import { followOffers, registerLaunchCommands } from './features/launch/commands';
import { linkFiles } from './features/navigation/file-links';
import { programScreen, startProgramTerminal } from './features/program/program';
import { followPastLogs } from './features/timeline/past-logs';
import { registerDebugCommands } from './features/toolbar/commands';
import { connectTrace } from './features/trace/connect';
import { storedTraceSettings } from './features/trace/settings';
import { registerViewCommands, storedZoom } from './layout/commands';
import { storedBreakpoints } from './state/breakpoints/store';
import { bridge, connectToHost } from './state/bridge';
import { followBreakpoints } from './state/debug/breakpoints';
import { followConsoleContext } from './state/debug/context';
import { followHistory } from './state/debug/history';
import { followInspectedClasses, storedInspectedClasses } from './state/debug/inspected-classes';
import { followRun } from './state/debug/run';
import { followRunningTexts } from './state/debug/running-text';
import { followStarts } from './state/debug/start';
import { followStops } from './state/debug/stops';
import { takeOverRun } from './state/debug/take-over';
import { followLocals } from './state/debug/values';
import { followPins, storedWatches } from './state/debug/watches';
import { keepDrafts, storedDrafts } from './state/files/drafts';
import { storedFiles } from './state/files/store';
import { watchDisk } from './state/files/watch-disk';
import { storedLastTest } from './state/launch/last-test';
import { storedLaunch } from './state/launch/store';
import { storedLayout } from './state/settings/layout';
import { restoreState } from './state/settings/persist';
import { followTheme, storedTheme } from './state/settings/theme';
import { inBackground, notify, notifyError } from './ui/notices';

/** What is kept on disk. */
const storedParts = [
  storedBreakpoints,
  storedConsoleHistory,
  storedDrafts,
  storedFiles,
  storedLastTest,
  storedInspectedClasses,
  storedLaunch,
  storedLayout,
  storedRecent,
  storedTheme,
  storedTraceSettings,
  storedTree,
  storedWatches,
  storedZoom,
];

/** Nothing in the window listens, or is listed, until this runs. Listeners hear an event in the order given here. */
export async function startWindow(): Promise<void> {
  followTheme();
  connectToHost();
  const project = await bridge.call('project', {});
  // The editor and the terminals measure a character once, so its font must be there first.
  await Promise.all([restoreState(storedParts), document.fonts.load('12px "JetBrains Mono Variable"')]);

  // Panels
  linkFiles(consoleScreen.terminal);
  linkFiles(programScreen.terminal);
  followConsoleContext();
  followPins();
  followInspectorTrees();
  followPastLogs();
  startConsole();
  startProgramTerminal();

  // Files
  registerFileCommands();
  registerViewCommands();
  followRunningTexts();
  followEdits();
  keepDrafts();
  watchDisk();

  // The run
  connectTrace();
  followRun();
  followStarts();
  followStops();
  followBreakpoints();
  followLocals();
  followInspectedClasses();
  followHistory();
  registerDebugCommands();
  inBackground(takeOverRun());

  // The project, and the user's input
  enterProject(project);
  registerEditorCommands();
  registerNavigationCommands();
  registerLaunchCommands();
  followOffers();
  listenForShortcuts();
  listenForDrops();
  mirrorCommandsInMenu();
  bridge.onLost((message) => notify({ tone: 'error', message }));
  window.addEventListener('unhandledrejection', (event) => notifyError(event.reason));
}
