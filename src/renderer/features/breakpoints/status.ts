import { isArmed } from '../../state/breakpoints/activation';
import type { LineBreakpoint, UserBreakpoint } from '../../state/breakpoints/store';
import { isActive, useDebug } from '../../state/debug/store';
import { lineFromDisk, lineOnDisk } from '../../state/files/saved-lines';

export interface Status {
  /** 'set' while nothing runs: only a run can tell whether it binds. */
  state: 'set' | 'disabled' | 'bound' | 'pending' | 'moved' | 'failed';
  explanation: string;
}

const explanations = {
  set: 'It will be bound when the program runs.',
  disabled: 'Disabled.',
  bound: 'Bound: the program will stop here.',
  pending: 'Pending: its code has not been loaded yet.',
  moved: 'Moved to a line on which Ruby can stop.',
  failed: 'It could not be set.',
};

export function statusOf(breakpoint: UserBreakpoint): Status {
  const { id, enabled } = breakpoint;
  if (enabled && !isArmed(breakpoint)) return { state: 'disabled', explanation: 'Breakpoints are deactivated.' };
  const isUnsaved = breakpoint.kind === 'line' && lineOnDisk(breakpoint.path, breakpoint.line).fate === 'gone';
  if (enabled && isUnsaved && isActive()) {
    return { state: 'pending', explanation: 'Pending: this line has not been saved yet.' };
  }
  const bound = enabled ? useDebug.getState().bound[id] : undefined;
  const state = enabled ? bound?.state ?? 'set' : 'disabled';
  return { state, explanation: bound?.message ?? explanations[state] };
}

/** The line of the editor on which it will really stop. */
export function shownLine({ id, enabled, path, line }: LineBreakpoint): number {
  const bound = enabled ? useDebug.getState().bound[id] : undefined;
  return bound?.state === 'moved' && bound.line ? lineFromDisk(path, bound.line) : line;
}

export function flavourOf(breakpoint: UserBreakpoint): 'plain' | 'conditional' | 'logpoint' {
  if (breakpoint.kind === 'line' && breakpoint.logMessage) return 'logpoint';
  return breakpoint.condition || breakpoint.hitCondition ? 'conditional' : 'plain';
}

/** Such as "if n > 2, hit >= 5". Empty for a plain breakpoint. */
export function rulesOf(breakpoint: UserBreakpoint): string {
  const { condition, hitCondition } = breakpoint;
  const logMessage = breakpoint.kind === 'line' && breakpoint.logMessage;
  const rules = [
    logMessage && `log ${logMessage}`,
    condition && `if ${condition}`,
    hitCondition && `hit ${hitCondition}`,
  ];
  return rules.filter(Boolean).join(', ');
}
