import type { DebugProtocol as Dap } from '@vscode/debugprotocol';

export interface Breakpoint extends Dap.Breakpoint {
  /** 'pending' waits for its file or method to load; 'moved' sits on a later line than was asked for. */
  state: 'bound' | 'pending' | 'moved' | 'failed';
}

export const EXCEPTION_FILTERS: Dap.ExceptionBreakpointsFilter[] = [
  {
    filter: 'uncaught',
    label: 'Uncaught exceptions',
    description: 'Stop at the raise of an exception that will end the program, or fail a minitest or RSpec test.',
    default: true,
  },
  {
    filter: 'serverError',
    label: 'Server errors',
    description: 'Stop where an exception was raised that a Rails or Rack app answers with a 5xx status.',
    default: true,
  },
  {
    filter: 'raised',
    label: 'Raised exceptions',
    description: 'Stop at every raise in your code, and at a library’s when the exception reaches your code.',
  },
  {
    filter: 'raisedInLibraries',
    label: 'Raised anywhere',
    description: 'Stop at every raise, even one that a library rescues by itself.',
  },
];

export interface BreakpointRequests {
  /** `disabledLines` have a breakpoint that is switched off, which silences a `debugger` there too. */
  setBreakpoints: {
    args: Dap.SetBreakpointsArguments & { disabledLines?: number[] };
    result: { breakpoints: Breakpoint[] };
  };
  /** With false, `debugger` and its kin do nothing anywhere. */
  'bindscope/activateStopCalls': { args: { active: boolean }; result: void };
  /** A line's own statement, and the first statement of each block on it. */
  breakpointLocations: { args: Dap.BreakpointLocationsArguments; result: { breakpoints: Dap.BreakpointLocation[] } };
  /** A name is `Class#method`, `Class.method`, or a bare name for any method so called. */
  setFunctionBreakpoints: { args: Dap.SetFunctionBreakpointsArguments; result: { breakpoints: Breakpoint[] } };
  /** A filter's condition lists class names, such as `KeyError, !MyError`. Subclasses count. */
  setExceptionBreakpoints: { args: Dap.SetExceptionBreakpointsArguments; result: { breakpoints: Breakpoint[] } };
  /** `name` is a row under `variablesReference`, or a variable of `frameId`. A global needs neither. */
  dataBreakpointInfo: { args: Dap.DataBreakpointInfoArguments; result: Dap.DataBreakpointInfoResponse['body'] };
  setDataBreakpoints: { args: Dap.SetDataBreakpointsArguments; result: { breakpoints: Breakpoint[] } };
  exceptionInfo: { args: { threadId: number }; result: Dap.ExceptionInfoResponse['body'] };
  stepInTargets: { args: { frameId: number }; result: { targets: Dap.StepInTarget[] } };
}

export interface BreakpointEvents {
  breakpoint: { reason: 'changed' | 'removed'; breakpoint: Breakpoint };
}
