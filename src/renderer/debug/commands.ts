import { registerCommands, type Command } from '../commands/registry';
import { restart, start, stop } from './run';
import { nextBlockCall, pause, startOrContinue, stepInto, stepOut, stepOver } from './stepping';
import { isActive, isStopped, useDebug } from './store';

const isRunning = (): boolean => useDebug.getState().status === 'running';

const commands: Omit<Command, 'group'>[] = [
  { id: 'debug.continue', title: 'Start or continue', keys: ['F5'], enabled: () => !isActive() || isStopped(), run: startOrContinue },
  { id: 'debug.run', title: 'Run without debugging', keys: ['Ctrl+F5'], run: () => start({ noDebug: true }) },
  { id: 'debug.pause', title: 'Pause', keys: ['F6'], enabled: isRunning, run: pause },
  { id: 'debug.restart', title: 'Restart', keys: ['Mod+Shift+F5'], run: () => restart() },
  { id: 'debug.stop', title: 'Stop', keys: ['Shift+F5'], enabled: isActive, run: stop },
  { id: 'debug.stepOver', title: 'Step over', keys: ['F10'], enabled: isStopped, run: stepOver },
  { id: 'debug.stepInto', title: 'Step into', keys: ['F11'], enabled: isStopped, run: stepInto },
  { id: 'debug.stepOut', title: 'Step out', keys: ['Shift+F11'], enabled: isStopped, run: stepOut },
  { id: 'debug.nextBlockCall', title: 'Next block call', keys: ['F8'], enabled: isStopped, run: nextBlockCall },
];

export function registerDebugCommands(): void {
  registerCommands(commands.map((command) => ({ ...command, group: 'Debug' })));
}
