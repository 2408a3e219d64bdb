import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import { registerCommands } from '../commands/registry';
import { useConsoleContext } from '../debug/context';
import { useDebug } from '../debug/store';
import { showPanel } from '../layout/store';
import { enableBracketedPaste, keyOf } from '../terminal/keys';
import { ScreenView } from '../terminal/screen-view';
import { render } from '../terminal/styled-text';
import { IconButton } from '../ui';
import { interpreter } from './interpreter';
import { LineEditor } from './line-editor';
import { consoleScreen, tabKey, useAnnouncement } from './output';

const editor = new LineEditor(consoleScreen, interpreter);
let shownPrompt = '';

function followPrompt(): void {
  const { text } = interpreter.prompt();
  if (text !== shownPrompt) editor.redraw();
  shownPrompt = text;
}

function focusConsole(): void {
  showPanel('console');
  consoleScreen.focus();
}

tabKey.completes = () => !editor.isEmpty;
consoleScreen.terminal.onData((data) => editor.press(keyOf(data)));
consoleScreen.terminal.onResize(() => editor.redraw());
consoleScreen.print(
  enableBracketedPaste + render([{ text: 'Type Ruby here, or ,help for commands.\n', kind: 'muted' }]),
);
useDebug.subscribe(followPrompt);
useConsoleContext.subscribe(followPrompt);
followPrompt();
registerCommands([
  { id: 'console.focus', title: 'Go to the console', group: 'View', keys: ['Ctrl+`'], run: focusConsole },
]);

export function ConsolePanel(): ReactNode {
  const announcement = useAnnouncement((state) => state.text);
  return (
    <ScreenView screen={consoleScreen}>
      <div className="visually-hidden" aria-live="polite">
        {announcement}
      </div>
    </ScreenView>
  );
}

export function ConsoleActions(): ReactNode {
  return <IconButton icon={Ban} label="Clear the console" keys="Ctrl+L" onClick={() => consoleScreen.clear()} />;
}
