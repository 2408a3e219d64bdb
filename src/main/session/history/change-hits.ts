import { UserError } from '../../../shared/user-error';
import type { Change, Stretch, VariableId } from '../../engines/history';
import { NO_BREAKPOINTS } from './breakpoints';
import type { Destination, Journey } from './journey';

interface Watch {
  id: number;
  name: string;
  condition?: string;
  variable: VariableId;
}

async function meetsCondition(
  { history, lastPosition }: Journey,
  { id, condition }: Watch,
  { seenAt }: Change,
): Promise<boolean> {
  if (!condition || seenAt > lastPosition) return true;
  const breakpoints = { ...NO_BREAKPOINTS, conditions: [{ id, condition }] };
  const oneLine = { from: seenAt - 1, to: seenAt };
  const { hits } = await history.ask('hits', { ...oneLine, backward: true, firstOnly: false, breakpoints });
  return hits.length > 0;
}

async function findChange(
  journey: Journey,
  watch: Watch,
  stretch: Stretch,
  backward: boolean,
): Promise<Change | undefined> {
  const { history, scope } = journey;
  for (let { from, to } = stretch; from < to; ) {
    if (journey.signal.aborted) throw new UserError('The search was given up.');
    const change = await history.ask('change', { variable: watch.variable, from, to, backward, scope });
    if (!change || (backward && change.created)) break;
    if (!change.created && (await meetsCondition(journey, watch, change))) return change;
    if (backward) to = change.seenAt - 1;
    else from = change.seenAt;
  }
  return undefined;
}

/**
 * Going back, a data breakpoint stops before the line that writes. Going forward it stops after it, as it does live.
 */
export async function nearestChange(
  journey: Journey,
  stretch: Stretch,
  backward: boolean,
): Promise<Destination | undefined> {
  const { settings, history, scope, lastPosition } = journey;
  let { from, to } = stretch;
  let nearest: Destination | undefined;
  for (const { id, dataId, name, trigger } of settings.dataBreakpoints.all()) {
    const variable = await journey.variableOf(dataId);
    const watch = variable !== undefined && { id, name, condition: trigger.condition, variable };
    const change = watch && (await findChange(journey, watch, { from, to }, backward));
    if (!change) continue;

    const afterwards = { from: change.seenAt - 1, to: lastPosition, scope };
    const position = backward ? change.writer : await history.ask('firstLine', afterwards);
    const text = backward ? `This line changes ${name}` : `${name} has changed`;
    const cause = { reason: 'data breakpoint', description: text, text, breakpoints: [id] };
    if (position) nearest = { position, cause };
    if (backward) from = change.seenAt;
    else to = change.seenAt - 1;
  }
  return nearest;
}
