import { registerCommands } from '../../state/commands/registry';
import { onRunEvent } from '../../state/debug/connection';
import { useConsoleContext } from '../../state/debug/context';
import { useDebug } from '../../state/debug/store';
import { useDocuments } from '../../state/files/documents';
import { showPanel } from '../../state/settings/layout';
import { useTheme } from '../../state/settings/theme';
import { enableBracketedPaste, keyOf } from '../../ui/terminal/keys';
import { render } from '../../ui/terminal/styled-text';
import { LineEditor } from './line-editor';
import { prompt } from './prompt';
import { showOutput } from './repl/evaluation';
import { consoleScreen, tabKey } from './repl/output';

const editor = new LineEditor(consoleScreen);
let shownPrompt = '';

function followPrompt(): void {
  const { text } = prompt();
  if (text !== shownPrompt) editor.redraw();
  shownPrompt = text;
}

function focusConsole(): void {
  showPanel('console');
  consoleScreen.focus();
}

export function startConsole(): void {
  useTheme.subscribe(() => consoleScreen.restyle());
  onRunEvent('output', showOutput);
  tabKey.completes = () => !editor.isEmpty;
  consoleScreen.terminal.onData((data) => editor.press(keyOf(data)));
  consoleScreen.terminal.onResize(() => editor.redraw());
  consoleScreen.print(
    enableBracketedPaste + render([{ text: 'Type Ruby here, or ,help for commands.\n', kind: 'muted' }]),
  );
  useDebug.subscribe(followPrompt);
  useConsoleContext.subscribe(followPrompt);
  useDocuments.subscribe(followPrompt);
  followPrompt();
  registerCommands([
    { id: 'console.focus', title: 'Go to the console', group: 'View', keys: ['Ctrl+`'], run: focusConsole },
  ]);
}
