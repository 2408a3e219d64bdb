import { create } from 'zustand';
import { notifyError } from '../state/notices';

export interface Command {
  /** Such as "debug.stepOver". */
  id: string;
  title: string;
  /** The menu that lists it, and its heading in the palette and the list of shortcuts. */
  group: 'File' | 'Edit' | 'View' | 'Debug' | 'Help';
  /** Such as "Shift+F11" or "Mod+P". Mod is Cmd on macOS and Ctrl elsewhere. */
  keys?: string[];
  enabled?(): boolean;
  run(): unknown;
}

export const useCommands = create<{ commands: Command[] }>(() => ({ commands: [] }));

export function registerCommands(added: Command[]): void {
  useCommands.setState(({ commands }) => ({ commands: [...commands, ...added] }));
}

export function registerGroup(group: Command['group'], added: Omit<Command, 'group'>[]): void {
  registerCommands(added.map((command) => ({ ...command, group })));
}

export function findCommand(id: string): Command | undefined {
  return useCommands.getState().commands.find((command) => command.id === id);
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

/** Does nothing while the command is disabled. A failure is shown as a notice. */
export async function runCommand(id: string): Promise<void> {
  const command = findCommand(id);
  try {
    if (command && isEnabled(command)) await command.run();
  } catch (error) {
    notifyError(error);
  }
}
