import type { MenuItem } from '../../ui';
import { findCommand, isEnabled, runCommand } from './registry';

/** Menu items for commands, by id. A "-" is a separator. */
export function commandItems(...ids: string[]): MenuItem[] {
  return ids.flatMap((id): MenuItem[] => {
    const command = findCommand(id);
    if (!command) return id === '-' ? ['separator'] : [];
    const { title: label, keys } = command;
    return [{ label, keys: keys?.[0], disabled: !isEnabled(command), run: () => runCommand(id) }];
  });
}
