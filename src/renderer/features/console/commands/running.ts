import { stop } from '../../../state/debug/run';
import { restart, start } from '../../../state/debug/start';
import { stepIntoTarget, stepTargets } from '../../../state/debug/step-targets';
import { nextBlockCall, pause, resume, runToCursor, stepInto, stepOut, stepOver } from '../../../state/debug/stepping';
import { isActive, selectedFrame, useDebug } from '../../../state/debug/store';
import { atStop, wholeNumber, type CommandGroup } from './command';

function runToLine(argument: string): Promise<void> {
  const path = selectedFrame(useDebug.getState())?.source?.path;
  if (!path) throw new Error('The selected frame has no source file.');
  return runToCursor(path, wholeNumber(argument));
}

async function stepIntoNamed(name: string): Promise<void> {
  if (name === '') return stepInto();
  const targets = await stepTargets();
  const target = targets.find(({ label }) => label === name || label.split(/[^\p{L}\p{N}_?!]/u).includes(name));
  if (target) return stepIntoTarget(target);
  throw new Error(`This line calls ${targets.map(({ label }) => label).join(', ') || 'nothing'}, not ${name}.`);
}

function whileActive(run: () => unknown): () => unknown {
  return () => {
    if (!isActive()) throw new Error('No program is running.');
    return run();
  };
}

export const runningCommands: CommandGroup = {
  title: 'Running',
  commands: [
    { names: ['run'], summary: 'Start the program', run: () => start() },
    { names: ['continue', 'c'], summary: 'Run to the next breakpoint', run: atStop(resume) },
    { names: ['next', 'n'], summary: 'Step over', run: atStop(stepOver) },
    { names: ['step', 's'], argument: '[METHOD]', summary: 'Step into, or into that call', run: atStop(stepIntoNamed) },
    { names: ['out', 'finish'], summary: 'Step out', run: atStop(stepOut) },
    { names: ['block'], summary: 'Go to the next block call', run: atStop(nextBlockCall) },
    { names: ['until'], argument: 'LINE', summary: 'Run to a line of this file', run: atStop(runToLine) },
    { names: ['pause'], summary: 'Interrupt the program', run: whileActive(pause) },
    { names: ['restart'], summary: 'Run it again from the start', run: () => restart() },
    { names: ['stop'], summary: 'End the program', run: whileActive(stop) },
  ],
};
