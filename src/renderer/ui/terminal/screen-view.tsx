import '@xterm/xterm/css/xterm.css';
import type { ReactNode } from 'react';
import { notifyError } from '../notices';
import { showMenu, type MenuItem } from '..';
import type { Screen } from './screen';
import './terminal.css';

function menuOf(screen: Screen): MenuItem[] {
  const { terminal } = screen;
  return [
    {
      label: 'Copy',
      disabled: !terminal.hasSelection(),
      run: () => navigator.clipboard.writeText(terminal.getSelection()).catch(notifyError),
    },
    { label: 'Select all', run: () => terminal.selectAll() },
    { label: 'Clear', run: () => screen.clear() },
  ];
}

/** `children` lie over the terminal. */
export function ScreenView({ screen, children }: { screen: Screen; children?: ReactNode }): ReactNode {
  return (
    <div
      className="terminal-panel"
      onContextMenu={(event) => {
        event.preventDefault();
        showMenu(event, menuOf(screen));
      }}
    >
      <div ref={screen.mount} className="terminal-mount" />
      {children}
    </div>
  );
}
