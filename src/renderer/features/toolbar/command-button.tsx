import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { runCommand, useCommands } from '../../state/commands/registry';
import { IconButton } from '../../ui';

interface CommandButtonProps {
  id: string;
  icon: LucideIcon;
  enabled: boolean;
  label?: string;
  tone?: 'accent' | 'danger';
  /** Replaces the tooltip. */
  title?: string;
}

/** It is never `disabled`, which would drop the keyboard focus in the middle of a slow step. */
export function CommandButton({ id, enabled, label, title, ...rest }: CommandButtonProps): ReactNode {
  const command = useCommands(({ commands }) => commands.find((each) => each.id === id));
  return (
    <IconButton
      label={label ?? command?.title ?? id}
      keys={command?.keys?.[0]}
      aria-disabled={!enabled}
      onClick={() => enabled && runCommand(id)}
      {...(title && { title })}
      {...rest}
    />
  );
}
