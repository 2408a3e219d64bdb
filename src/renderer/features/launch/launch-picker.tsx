import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Offer } from '../../../shared/launches';
import { commandItems } from '../../state/commands/menu-item';
import { nameOfLaunch } from '../../state/debug/background';
import { useDebug } from '../../state/debug/store';
import { baseName } from '../../state/files/paths';
import { useFiles } from '../../state/files/store';
import { chosenOffer, useLaunch, useOffers, type LaunchSettings } from '../../state/launch/store';
import { showMenu, type MenuItem } from '../../ui';

type Target = LaunchSettings['target'];

type Names = Partial<Record<Target, string>>;

/** Empty for a target that is not set up. */
function namesOfTargets({ program, command, address }: LaunchSettings, offers: Offer[], chosenPath = ''): Names {
  return {
    ...Object.fromEntries(offers.map(({ kind, launch }) => [kind, nameOfLaunch(launch)])),
    current: baseName(chosenPath),
    file: baseName(program),
    command: command.join(' '),
    attach: address && 'Attach',
  };
}

function menuItems(settings: LaunchSettings, names: Names): MenuItem[] {
  const labels = { ...names, current: names.current ? `Current file (${names.current})` : 'Current file' };
  const targets = (Object.keys(labels) as Target[]).filter((target) => labels[target]).map((target) => (
    { label: labels[target] ?? '', checked: target === settings.target, run: () => useLaunch.setState({ target }) }
  ));
  const toggle = (label: string, key: 'stopOnEntry' | 'stepIntoLibraries'): MenuItem => (
    { label, checked: settings[key], run: () => useLaunch.setState({ [key]: !settings[key] }) }
  );
  return [
    ...targets,
    'separator',
    toggle('Stop on entry', 'stopOnEntry'),
    toggle('Step into libraries', 'stepIntoLibraries'),
    ...commandItems('-', 'launch.thisFile', 'launch.lastTest', 'launch.attach', 'launch.settings'),
  ];
}

/** Shows what F5 will start. */
export function LaunchPicker(): ReactNode {
  const settings = useLaunch();
  const names = namesOfTargets(settings, useOffers().offers, useFiles((state) => state.chosenPath));
  const isAttached = useDebug((state) => state.isAttached && state.status !== 'idle');
  const name = isAttached ? 'Attached' : names[chosenOffer()?.kind ?? settings.target] || 'Nothing to run';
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
