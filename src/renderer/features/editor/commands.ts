import { openLintPanel } from '@codemirror/lint';
import { openSearchPanel } from '@codemirror/search';
import { activateHover } from '@codemirror/view';
import { toggleActivation } from '../../state/breakpoints/activation';
import { removeBreakpoints, useBreakpoints } from '../../state/breakpoints/store';
import { analysis } from '../../state/bridge/analysis';
import { registerGroup, type Command } from '../../state/commands/registry';
import { runToCursor } from '../../state/debug/stepping';
import { isStopped } from '../../state/debug/store';
import { addWatch } from '../../state/debug/watches';
import { useFiles } from '../../state/files/store';
import { pathOf } from '../../ui/code/context';
import { notify } from '../../ui/notices';
import {
  addMethodBreakpoint, editBreakpointAt, enableAll, toggleBreakpoint, toggleInlineBreakpoint,
} from '../breakpoints/actions';
import { debugTest } from '../launch/debug-test';
import { useEditorStatus, view } from './view';

type Entry = Omit<Command, 'group'>;

const path = (): string => pathOf(view.state);
const line = (): number => useEditorStatus.getState().line;
const hasSource = (): boolean => view.dom.isConnected && path() === useFiles.getState().activePath;
const hasBreakpoints = (): boolean => useBreakpoints.getState().breakpoints.length > 0;
const when = (enabled: () => boolean, entries: Entry[]): Entry[] => entries.map((entry) => ({ enabled, ...entry }));

function watchSelection(): void {
  const { main } = view.state.selection;
  const range = main.empty ? view.state.wordAt(main.head) : main;
  if (!range) return;
  const sigil = /(@@?|\$)?$/.exec(view.state.sliceDoc(Math.max(0, range.from - 2), range.from))?.[0] ?? '';
  addWatch(sigil + view.state.sliceDoc(range.from, range.to));
}

function explainAtCursor(): void {
  const { head } = view.state.selection.main;
  activateHover(view, view.state.wordAt(head)?.from ?? head, 1, { until: (change) => change.selection !== undefined });
}

async function toggleInlineAtCursor(): Promise<void> {
  const cursor = useEditorStatus.getState();
  const positions = await analysis.stopPositions(view.state.doc.toString(), [cursor.line]);
  const place = positions.findLast(({ column }) => column <= cursor.column);
  toggleInlineBreakpoint(path(), cursor.line, place?.isInBlock ? place.column : undefined);
}

async function debugTestAtCursor(): Promise<void> {
  const tests = await analysis.runnableTests(view.state.doc.toString());
  const test = tests.findLast((each) => each.line <= line() && line() <= each.endLine);
  if (test) await debugTest(path(), test);
  else notify({ tone: 'info', message: 'The cursor is not in a minitest or RSpec test.' });
}

export function registerEditorCommands(): void {
  registerGroup('Edit', when(hasSource, [
    { id: 'edit.find', title: 'Find and replace', keys: ['Mod+F'], run: () => openSearchPanel(view) },
    { id: 'edit.explain', title: 'Explain this name', keys: ['Mod+I'], run: explainAtCursor },
    { id: 'edit.problems', title: 'List problems', keys: ['Mod+Shift+M'], run: () => openLintPanel(view) },
  ]));
  registerGroup('Debug', when(hasSource, [
    {
      id: 'debug.runToCursor',
      title: 'Run to cursor',
      keys: ['Ctrl+F10'],
      enabled: () => hasSource() && isStopped(),
      run: () => runToCursor(path(), line()),
    },
    { id: 'debug.watchSelection', title: 'Add to watches', run: watchSelection },
    { id: 'debug.test', title: 'Debug the test at the cursor', keys: ['Shift+F7'], run: debugTestAtCursor },
    { id: 'breakpoints.toggle', title: 'Toggle breakpoint', keys: ['F9'], run: () => toggleBreakpoint(path(), line()) },
    {
      id: 'breakpoints.column',
      title: 'Toggle inline breakpoint',
      keys: ['Shift+F9'],
      run: toggleInlineAtCursor,
    },
    {
      id: 'breakpoints.condition',
      title: 'Conditional breakpoint…',
      keys: ['Mod+F9'],
      run: () => editBreakpointAt(path(), line(), 'condition'),
    },
    { id: 'breakpoints.logpoint', title: 'Logpoint…', run: () => editBreakpointAt(path(), line(), 'logMessage') },
  ]));
  registerGroup('Debug', [
    { id: 'breakpoints.activation', title: 'Deactivate or activate breakpoints', keys: ['Mod+F8'], run: toggleActivation },
    { id: 'breakpoints.method', title: 'Method breakpoint…', run: addMethodBreakpoint },
    ...when(hasBreakpoints, [
      { id: 'breakpoints.enableAll', title: 'Enable all breakpoints', run: () => enableAll(true) },
      { id: 'breakpoints.disableAll', title: 'Disable all breakpoints', run: () => enableAll(false) },
      { id: 'breakpoints.removeAll', title: 'Remove all breakpoints', run: () => removeBreakpoints(() => true) },
    ]),
  ]);
}
