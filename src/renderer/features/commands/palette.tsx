import fuzzysort from 'fuzzysort';
import { useState, type ReactNode } from 'react';
import { isEnabled, runCommand, useCommands } from '../../state/commands/registry';
import { Picker, type PickerItem } from '../../ui';

export function Palette({ close }: { close(): void }): ReactNode {
  const [query, setQuery] = useState('');
  const { commands } = useCommands();
  const found = query ? fuzzysort.go(query, commands, { keys: ['title', 'group'] }).map(({ obj }) => obj) : commands;
  const items = found.map((command): PickerItem => ({
    id: command.id,
    label: command.title,
    detail: command.group,
    keys: command.keys?.[0],
    disabled: !isEnabled(command),
    choose() {
      close();
      runCommand(command.id);
    },
  })).sort((a, b) => Number(a.disabled) - Number(b.disabled));
  const status = items.length === 0 ? 'No command has such a name.' : undefined;
  return <Picker title="Run a command" {...{ query, items, status }} onQuery={setQuery} onClose={close} />;
}
