import type { Command } from '../../../shared/requests';
import type { Handlers } from '../handler';
import { attachHandlers } from './attach';
import { breakpointHandlers } from './breakpoints';
import { definitionHandlers } from './definitions';
import { executionHandlers } from './execution';
import { historyHandlers } from './history';
import { lifecycleHandlers } from './lifecycle';
import { stackHandlers } from './stack';
import { terminalHandlers } from './terminal';
import { traceHandlers } from './trace';
import { valueHandlers } from './values';

export const handlers: Handlers<Command> = {
  ...lifecycleHandlers,
  ...attachHandlers,
  ...executionHandlers,
  ...stackHandlers,
  ...terminalHandlers,
  ...breakpointHandlers,
  ...valueHandlers,
  ...definitionHandlers,
  ...historyHandlers,
  ...traceHandlers,
};
