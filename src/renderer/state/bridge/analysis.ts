import type { WindowAnalysis } from '../../../shared/bridge-types';
import { bridge } from '.';

function remote<Name extends keyof WindowAnalysis>(name: Name): WindowAnalysis[Name] {
  // JSON would turn an argument that was left out into null.
  const call = (...args: unknown[]): Promise<unknown> =>
    bridge.call('analyze', { name, args: args.filter((each) => each !== undefined) });
  return call as WindowAnalysis[Name];
}

/** Runs in a worker thread of the host. */
export const analysis: WindowAnalysis = {
  syntaxErrors: remote('syntaxErrors'),
  isComplete: remote('isComplete'),
  localsByLine: remote('localsByLine'),
  readsByLine: remote('readsByLine'),
  hoverableAt: remote('hoverableAt'),
  usesAt: remote('usesAt'),
  findings: remote('findings'),
  runnableTests: remote('runnableTests'),
  referenceAt: remote('referenceAt'),
  stopPositions: remote('stopPositions'),
};
