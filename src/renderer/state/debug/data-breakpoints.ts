import type { ArgumentsOf } from '../../../shared/requests';
import { addBreakpoint, removeBreakpoints } from '../breakpoints/store';
import { request } from './connection';

type Trigger = { condition?: string; hitCondition?: string };

export async function breakWhenChanged(
  variable: ArgumentsOf<'dataBreakpointInfo'>,
  trigger: Trigger = {},
): Promise<void> {
  const { dataId, description } = await request('dataBreakpointInfo', variable);
  if (dataId === null) throw new Error(description);
  removeBreakpoints((each) => each.kind === 'data' && each.dataId === dataId);
  addBreakpoint({ kind: 'data', dataId, name: description, ...trigger });
}
