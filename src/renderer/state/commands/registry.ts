import { create } from 'zustand';
import { inBackground } from '../../ui/notices';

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
export function runCommand(id: string): void {
  inBackground(runIfEnabled(findCommand(id)));
}

async function runIfEnabled(command: Command | undefined): Promise<void> {
  if (command && isEnabled(command)) await command.run();
}
