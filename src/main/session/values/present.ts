import type { Value, Variable } from '../../../shared/requests/values';
import { Commands } from '../../protocol';
import type { AgentRow, AgentValue, AssignTarget } from '../../protocol/values';
import { referenceTo, type Context, type Origin } from './context';
import { localLocation } from './located';
import { MARKS } from './marks';

export function presentValue(value: AgentValue, origin: Origin): Value {
  const { handle, preview, type, kind, items, members } = value;
  if (handle === undefined) return { value: preview, kind, valueId: 0, variablesReference: 0 };
  const valueId = referenceTo(origin.context.childrenOf(handle, value, origin));
  return {
    value: preview,
    type,
    kind,
    valueId,
    variablesReference: items || members ? valueId : 0,
    indexedVariables: items || undefined,
    location: localLocation(origin.context.stop, value.location),
  };
}

export function presentRow(row: AgentRow, parent: Origin, { lasting = false, captured = false } = {}): Variable {
  const { context } = parent;
  const key = `${parent.key}/${row.name}`;
  const [before, after] = typeof row.path === 'string' ? ['', row.path] : row.path ?? [];
  const expression = parent.expression !== undefined && after ? before + parent.expression + after : undefined;
  const hint = { attributes: row.editable ? undefined : ['readOnly'], visibility: row.internal ? 'internal' : undefined };
  return {
    name: row.name,
    ...presentValue(row, { context, key, expression, captured }),
    ...(row.was !== undefined && { value: `${row.preview} (was ${row.was})`, was: row.was }),
    marks: row.raw ? [MARKS.raw] : undefined,
    evaluateName: expression,
    changed: context.changes.note(context.stop, key, row, lasting) || undefined,
    presentationHint: hint.attributes || hint.visibility ? hint : undefined,
  };
}

/** A row that is no Ruby value. */
export function noteRow(name: string, text: string, variablesReference = 0): Variable {
  const presentationHint = { kind: 'virtual', attributes: ['readOnly'] };
  return { name, value: text, kind: 'note', valueId: 0, variablesReference, presentationHint };
}

/** Gives a variable the value of `source`. */
export async function assign(
  target: AssignTarget,
  source: string,
  context: Context,
  signal: AbortSignal,
): Promise<Value> {
  const args = { ...target, source, evaluateIn: context.place };
  const value = await context.stop.agent.request(Commands.assign, args, signal);
  return presentValue(value, { context, key: 'assigned' });
}
