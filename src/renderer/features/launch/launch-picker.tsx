import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { commandItems } from '../../state/commands/menu-item';
import { useDebug } from '../../state/debug/store';
import { baseName } from '../../state/files/paths';
import { useFiles } from '../../state/files/store';
import { useLaunch, type LaunchSettings } from '../../state/launch/store';
import { showMenu, type MenuItem } from '../../ui';

type Target = LaunchSettings['target'];

/** Empty for a target that is not set up. */
function namesOfTargets({ program, command, address }: LaunchSettings, chosenPath = ''): Record<Target, string> {
  return {
    current: baseName(chosenPath),
    file: baseName(program),
    command: command.join(' '),
    attach: address && 'Attach',
  };
}

function menuItems(settings: LaunchSettings, names: Record<Target, string>): MenuItem[] {
  const labels = { ...names, current: names.current ? `Current file (${names.current})` : 'Current file' };
  const targets = (Object.keys(labels) as Target[]).filter((target) => labels[target]).map((target) => (
    { label: labels[target], checked: target === settings.target, run: () => useLaunch.setState({ target }) }
  ));
  const toggle = (label: string, key: 'stopOnEntry' | 'stepIntoLibraries'): MenuItem => (
    { label, checked: settings[key], run: () => useLaunch.setState({ [key]: !settings[key] }) }
  );
  return [
    ...targets,
    'separator',
    toggle('Stop on entry', 'stopOnEntry'),
    toggle('Step into libraries', 'stepIntoLibraries'),
    ...commandItems('-', 'launch.thisFile', 'launch.attach', 'launch.settings'),
  ];
}

/** Shows what F5 will start. */
export function LaunchPicker(): ReactNode {
  const settings = useLaunch();
  const names = namesOfTargets(settings, useFiles((state) => state.chosenPath));
  const isAttached = useDebug((state) => state.isAttached && state.status !== 'idle');
  const name = isAttached ? 'Attached' : names[settings.target] || 'Nothing to run';
  return (
    <button
      className="button launch-picker"
      aria-label={`Launch: ${name}`}
      aria-haspopup="menu"
      title="What F5 starts"
      onClick={(event) => showMenu(event.currentTarget, menuItems(settings, names))}
    >
      <span className="truncate spacer">{name}</span>
      <ChevronDown size={13} className="muted" aria-hidden />
    </button>
  );
}
