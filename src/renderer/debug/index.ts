import { notifyError } from '../state/notices';
import { followBreakpoints } from './breakpoints';
import { registerDebugCommands } from './commands';
import { followHistory } from './history';
import { followRun, takeOverRun } from './run';
import { followStops } from './stops';
import { followLocals } from './values';

export { onRunEvent, request } from './connection';
export { attach, restart, start, stop } from './run';
export { nextBlockCall, pause, resume, runToCursor, startOrContinue, stepInto, stepOut, stepOver } from './stepping';
export { selectFrame } from './stops';
export { isActive, isStopped, selectedFrame, topFrame, useDebug, whileStopped, type DebugState } from './store';
export { useLocals } from './values';
export { addWatch } from './watches';

/** Call once, at start-up. */
export function connectDebugger(): void {
  followRun();
  followStops();
  followBreakpoints();
  followLocals();
  followHistory();
  registerDebugCommands();
  takeOverRun().catch(notifyError);
}
