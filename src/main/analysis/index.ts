import type { Analysis } from '../../shared/analysis';
import { findings } from './findings';
import { hoverableAt, localsByLine, usesAt } from './locals';
import { readsByLine } from './reads';
import { runnableTests } from './runnable-tests';
import { isComplete, syntaxErrors } from './syntax';

export const analysis: Analysis = {
  syntaxErrors,
  isComplete,
  localsByLine,
  readsByLine,
  hoverableAt,
  usesAt,
  findings,
  runnableTests,
};
