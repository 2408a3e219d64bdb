import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { HistoryFields } from './history';
import type { StackFrame, StepArguments, Thread } from './run';

export interface StandardRequests {
  initialize: { args: Dap.InitializeRequestArguments; result: Dap.Capabilities };
  configurationDone: { args: void; result: void };
  restart: { args: Dap.RestartArguments | undefined; result: void };
  terminate: { args: void; result: void };
  disconnect: { args: Dap.DisconnectArguments | undefined; result: void };
  /** Cancels the evaluation that `requestId` (a request's `seq`) started. */
  cancel: { args: Dap.CancelArguments | undefined; result: void };
  threads: { args: void; result: { threads: Thread[] } };
  stackTrace: { args: Dap.StackTraceArguments; result: { stackFrames: StackFrame[]; totalFrames: number } };
  source: { args: Dap.SourceArguments; result: { content: string } };
  continue: { args: { threadId: number }; result: { allThreadsContinued: boolean } };
  pause: { args: { threadId: number }; result: void };
  next: { args: StepArguments; result: void };
  stepIn: { args: StepArguments & { targetId?: number }; result: void };
  stepOut: { args: StepArguments; result: void };
}

export interface StandardEvents {
  initialized: void;
  stopped: Dap.StoppedEvent['body'] & HistoryFields;
  continued: Dap.ContinuedEvent['body'];
  thread: Dap.ThreadEvent['body'];
  output: Dap.OutputEvent['body'] & HistoryFields;
  capabilities: Dap.CapabilitiesEvent['body'];
  invalidated: Dap.InvalidatedEvent['body'];
  exited: Dap.ExitedEvent['body'];
  terminated: void;
}
