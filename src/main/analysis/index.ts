import type { Analysis } from '../../shared/analysis';
import { findings } from './findings';
import { hoverableAt, localsByLine, usesAt } from './locals';
import { runnableTests } from './runnable-tests';
import { isComplete, syntaxErrors } from './syntax';

export const analysis: Analysis = {
  syntaxErrors,
  isComplete,
  localsByLine,
  hoverableAt,
  usesAt,
  findings,
  runnableTests,
};
