import {
  continueFromHere, goTo, previousBlockCall, returnToPresent, reverseContinue, stepBack, stepBackOut, whoChanged,
} from '../../../state/debug/history';
import { inSelectedFrame } from '../../../state/debug/stepping';
import { settled } from '../repl/evaluation';
import { atStop, wholeNumber, type CommandGroup, type ConsoleCommand } from './command';

/** These also work after the program has ended. */
function atRest(run: (argument: string) => Promise<void>): ConsoleCommand['run'] {
  return async (argument, signal) => {
    await settled(signal);
    await run(argument);
  };
}

export const historyCommands: CommandGroup = {
  title: 'Going back',
  commands: [
    { names: ['back'], summary: 'Step back', run: atRest(stepBack) },
    { names: ['backout'], summary: 'Step back to the calling line', run: atStop(stepBackOut) },
    { names: ['backblock'], summary: 'Go to the previous block call', run: atStop(previousBlockCall) },
    { names: ['reverse', 'rc'], summary: 'Run back to a breakpoint', run: atRest(reverseContinue) },
    {
      names: ['who'],
      argument: 'NAME',
      summary: 'Go to the line that last changed it',
      run: atStop((name) => whoChanged({ name, frameId: inSelectedFrame().frameId })),
    },
    {
      names: ['goto'],
      argument: 'POSITION',
      summary: 'Go to a moment of the run',
      details: ['Position N is just before the Nth line that ran.'],
      run: atRest((position) => goTo(wholeNumber(position.replace(/^@/, '')))),
    },
    { names: ['present'], summary: 'Go back to the present', run: atStop(returnToPresent) },
    {
      names: ['rewrite'],
      summary: 'Continue from here with my changes',
      details: ['What came after this stop is forgotten.'],
      run: atStop(continueFromHere),
    },
  ],
};
