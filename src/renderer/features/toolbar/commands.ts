import { registerCommands, type Command } from '../../state/commands/registry';
import {
  canTravel, continueFromHere, isInPast, previousBlockCall, returnToPresent, reverseContinue, stepBack, stepBackOut,
} from '../../state/debug/history';
import { toggleRecording, whyNoSwitch } from '../../state/debug/recording';
import { stop } from '../../state/debug/run';
import { restart, start } from '../../state/debug/start';
import { chooseStepTarget } from '../../state/debug/step-targets';
import { nextBlockCall, pause, startOrContinue, stepInto, stepOut, stepOver } from '../../state/debug/stepping';
import { isActive, isStopped, useDebug } from '../../state/debug/store';

const isRunning = (): boolean => useDebug.getState().status === 'running';
const canStepBack = (): boolean => isStopped() && canTravel();

const commands: Omit<Command, 'group'>[] = [
  {
    id: 'debug.continue',
    title: 'Start or continue',
    keys: ['F5'],
    enabled: () => !isActive() || isStopped(),
    run: startOrContinue,
  },
  { id: 'debug.run', title: 'Run without debugging', keys: ['Ctrl+F5'], run: () => start({ noDebug: true }) },
  { id: 'debug.pause', title: 'Pause', keys: ['F6'], enabled: isRunning, run: pause },
  { id: 'debug.restart', title: 'Restart', keys: ['Mod+Shift+F5'], run: () => restart() },
  { id: 'debug.stop', title: 'Stop', keys: ['Shift+F5'], enabled: isActive, run: stop },
  { id: 'debug.stepOver', title: 'Step over', keys: ['F10'], enabled: isStopped, run: stepOver },
  { id: 'debug.stepInto', title: 'Step into', keys: ['F11'], enabled: isStopped, run: stepInto },
  { id: 'debug.stepOut', title: 'Step out', keys: ['Shift+F11'], enabled: isStopped, run: stepOut },
  { id: 'debug.nextBlockCall', title: 'Next block call', keys: ['F8'], enabled: isStopped, run: nextBlockCall },
  {
    id: 'debug.stepIntoCall',
    title: 'Step into a call…',
    keys: ['Ctrl+F11'],
    enabled: isStopped,
    run: chooseStepTarget,
  },
  { id: 'debug.stepBack', title: 'Step back', keys: ['Alt+F10'], enabled: canTravel, run: stepBack },
  { id: 'debug.stepBackOut', title: 'Step back out', keys: ['Alt+F11'], enabled: canStepBack, run: stepBackOut },
  {
    id: 'debug.previousBlockCall',
    title: 'Previous block call',
    keys: ['Shift+F8'],
    enabled: canStepBack,
    run: previousBlockCall,
  },
  {
    id: 'debug.reverseContinue',
    title: 'Reverse continue',
    keys: ['Alt+F5'],
    enabled: canTravel,
    run: reverseContinue,
  },
  { id: 'debug.toggleRecording', title: 'Switch recording on or off', enabled: () => !whyNoSwitch(), run: toggleRecording },
  { id: 'debug.returnToPresent', title: 'Back to the present', enabled: isInPast, run: returnToPresent },
  {
    id: 'debug.continueFromHere',
    title: 'Continue from here with my changes',
    enabled: isInPast,
    run: continueFromHere,
  },
];

export function registerDebugCommands(): void {
  registerCommands(commands.map((command) => ({ ...command, group: 'Debug' })));
}
