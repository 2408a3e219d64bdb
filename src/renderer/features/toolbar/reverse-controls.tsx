import { Ellipsis, Rewind, UndoDot } from 'lucide-react';
import type { ReactNode } from 'react';
import { findCommand, isEnabled, runCommand } from '../../state/commands/registry';
import { canTravel, whyNoTravel } from '../../state/debug/history';
import { useDebug } from '../../state/debug/store';
import { IconButton, showMenu, type MenuItem } from '../../ui';
import { CommandButton } from './command-button';

const moreSteps = [
  'debug.stepIntoCall', 'separator',
  'debug.stepBackOut', 'debug.previousBlockCall', 'separator',
  'debug.returnToPresent', 'debug.continueFromHere',
];

function menuItem(id: string): MenuItem {
  const command = findCommand(id);
  if (!command) return 'separator';
  return { label: command.title, keys: command.keys?.[0], disabled: !isEnabled(command), run: () => runCommand(id) };
}

export function ReverseControls(): ReactNode {
  const whyNot = useDebug((state) => (canTravel(state) ? undefined : whyNoTravel(state)));
  return (
    <div className="toolbar-group" role="group" aria-label="Go back">
      <CommandButton id="debug.stepBack" icon={UndoDot} enabled={!whyNot} title={whyNot} />
      <CommandButton id="debug.reverseContinue" icon={Rewind} enabled={!whyNot} title={whyNot} />
      <IconButton
        icon={Ellipsis}
        label="More ways to step"
        aria-haspopup="menu"
        onClick={(event) => showMenu(event.currentTarget, moreSteps.map(menuItem))}
      />
    </div>
  );
}
