import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { EXCEPTION_FILTERS } from '../../shared/requests/breakpoints';

export const capabilities: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportTerminateDebuggee: true,
  supportsCancelRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: ['.', ':', '@', '$'],
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsStepBack: true,
  supportsBreakpointLocationsRequest: true,
  supportsDataBreakpoints: true,
  supportsFunctionBreakpoints: true,
  supportsStepInTargetsRequest: true,
  supportsExceptionInfoRequest: true,
  supportsExceptionFilterOptions: true,
  exceptionBreakpointFilters: EXCEPTION_FILTERS.map((filter) => ({
    ...filter,
    supportsCondition: true,
    conditionDescription: 'Class names, such as: KeyError, !MyError',
  })),
};
