import type { DebugProtocol as Dap } from '@vscode/debugprotocol';

export interface Breakpoint extends Dap.Breakpoint {
  /** 'pending' waits for its file or method to load; 'moved' sits on a later line than was asked for. */
  state: 'bound' | 'pending' | 'moved' | 'failed';
}

export interface BreakpointRequests {
  setBreakpoints: { args: Dap.SetBreakpointsArguments; result: { breakpoints: Breakpoint[] } };
  setExceptionBreakpoints: { args: Dap.SetExceptionBreakpointsArguments; result: void };
}

export interface BreakpointEvents {
  breakpoint: { reason: 'changed' | 'removed'; breakpoint: Breakpoint };
}
