import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { showMenu } from '../../ui';
import { request } from './connection';
import { inSelectedFrame, resumeBy } from './stepping';
import { whileStopped } from './store';

/** The calls on the selected frame's line. */
export async function stepTargets(): Promise<Dap.StepInTarget[]> {
  return (await request('stepInTargets', { frameId: inSelectedFrame().frameId ?? 0 })).targets;
}

export function stepIntoTarget({ id }: Dap.StepInTarget): Promise<void> {
  return resumeBy('stepIn', { ...inSelectedFrame(), targetId: id });
}

export async function chooseStepTarget(): Promise<void> {
  const isCurrent = whileStopped();
  const items = (await stepTargets()).map((target) => ({ label: target.label, run: () => stepIntoTarget(target) }));
  const anchor = ['.cm-frame-line', '.cm-current-line', '.run-status']
    .map((each) => document.querySelector(each))
    .find(Boolean);
  const nothing = { label: 'This line makes no call to step into', run: () => undefined };
  if (anchor && isCurrent()) showMenu(anchor, items.length > 0 ? items : [nothing]);
}
