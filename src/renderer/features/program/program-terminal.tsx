import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDebug } from '../../state/debug/store';
import { EmptyState, IconButton } from '../../ui';
import { ScreenView } from '../../ui/terminal/screen-view';
import { programScreen, useProgramScreen } from './program';

export function ProgramTerminal(): ReactNode {
  const isBlank = useProgramScreen((state) => state.isBlank);
  const isAttached = useDebug((state) => state.isAttached);
  return (
    <ScreenView screen={programScreen}>
      {isAttached && <EmptyState>An attached program keeps the terminal that it was started in.</EmptyState>}
      {isBlank && !isAttached && <EmptyState>The program prints here, and reads what you type.</EmptyState>}
    </ScreenView>
  );
}

export function ProgramActions(): ReactNode {
  return <IconButton icon={Ban} label="Clear the program’s output" onClick={() => programScreen.clear()} />;
}
