import type { Value, Variable } from '../../../shared/requests/values';
import { localLocation, type AgentRow, type AgentValue, type Context } from './agent-values';
import { Changes } from './changes';
import { References } from './references';
import { ValueContainer } from './value-container';

/** How a value was reached. */
export interface Origin {
  context: Context;
  /** Names it from stop to stop. */
  key: string;
  /** Ruby that gives it, if there is any. '' for a scope, whose variables need no prefix. */
  expression?: string;
  /** It is the `binding` of a Proc. */
  captured?: boolean;
}

export function presentValue(value: AgentValue, origin: Origin): Value {
  const { handle, preview, type, kind, items, members } = value;
  if (handle === undefined) return { value: preview, kind, valueId: 0, variablesReference: 0 };
  const valueId = References.add(new ValueContainer(handle, value, origin));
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
  const expression = parent.expression !== undefined && row.path ? parent.expression + row.path : undefined;
  return {
    name: row.name,
    ...presentValue(row, { context, key, expression, captured }),
    evaluateName: expression,
    changed: Changes.note(context.stop, key, row, lasting) || undefined,
    presentationHint: row.editable ? undefined : { attributes: ['readOnly'] },
  };
}

/** A row that is no Ruby value. */
export function noteRow(name: string, text: string, variablesReference = 0): Variable {
  const presentationHint = { kind: 'virtual', attributes: ['readOnly'] };
  return { name, value: text, kind: 'note', valueId: 0, variablesReference, presentationHint };
}

/** Gives a variable the value of `source`. `target` is how the agent's `assign` finds the variable. */
export async function assign(target: object, source: string, context: Context, signal: AbortSignal): Promise<Value> {
  const value = await context.stop.agent.request<AgentValue>(
    'assign',
    { ...target, source, evaluateIn: context.place },
    signal,
  );
  return presentValue(value, { context, key: 'assigned' });
}
