import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui';
import { ScreenView } from '../../ui/terminal/screen-view';
import { consoleScreen, useAnnouncement } from './repl/output';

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
