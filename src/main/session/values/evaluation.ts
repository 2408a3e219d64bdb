import type { Evaluation, Value } from '../../../shared/requests/values';
import { Commands } from '../../protocol';
import type { EvaluatedValue, EvaluationManner } from '../../protocol/values';
import type { Context } from './context';
import { MARKS } from './marks';
import { presentValue } from './present';

const MANNERS = new Map<string, EvaluationManner>([
  ['repl', { mode: 'console', limit: 2000 }],
  ['hover', { mode: 'passive', limit: 300 }],
]);
const WATCH: EvaluationManner = { mode: 'aside', limit: 300 };

/** What needs no parentheses ahead of a method call. */
const CHAIN = /^(?:::)?(?:@@?|\$)?\w+(?:(?:::|\.)\w+|\[:?\w+\])*$/;
/** The `evaluateName` of a variable that code cannot name, and so cannot assign with `=`. */
const REFLECTIVE_READ = /^(.*\.(?:local|instance|class)_variable)_get\((:[^()]+)\)$/s;

export interface EvaluationOptions {
  /** DAP's evaluation context, such as 'repl' or 'watch'. */
  purpose: string;
  /** The result is the value's own `inspect`. */
  inspect?: boolean;
}

export async function evaluate(
  context: Context,
  source: string,
  { purpose, inspect }: EvaluationOptions,
  signal: AbortSignal,
): Promise<Evaluation> {
  const { stop, place } = context;
  const manner = MANNERS.get(purpose) ?? WATCH;
  const text = manner.mode === 'passive' ? source.trim() : source;
  const args = { place, source: text, digest: purpose === 'watch', inspect, ...manner };
  const found = await stop.agent.request(Commands.evaluate, args, signal);
  const evaluation = presentEvaluation(found, context, source, purpose);
  if (purpose !== 'clipboard' || found.handle === undefined) return evaluation;
  return { ...evaluation, result: await stop.agent.request(Commands.wholeValue, { handle: found.handle }) };
}

/** Reads each expression as a hover does. null for one that would take running code. */
export async function readAll(context: Context, sources: string[]): Promise<(Evaluation | null)[]> {
  const found = await context.stop.agent.request(Commands.read, { place: context.place, sources });
  return found.map((value, index) => value && presentEvaluation(value, context, sources[index] ?? '', 'read'));
}

function presentEvaluation(found: EvaluatedValue, context: Context, source: string, purpose: string): Evaluation {
  const key = `${purpose} ${source}`;
  const expression = CHAIN.test(source) ? source : `(${source}${source.includes('#') ? '\n' : ''})`;
  const { value, ...described } = presentValue(found, { context, key, expression });
  const compared = purpose === 'watch' || purpose === 'read';
  return {
    result: value,
    ...described,
    changed: (compared && context.changes.note(context.stop, key, found)) || undefined,
    was: found.was,
    marks: found.raw ? [MARKS.raw] : undefined,
    inspectFailure: found.inspectFailure,
  };
}

export async function setExpression(
  context: Context,
  target: string,
  source: string,
  signal: AbortSignal,
): Promise<Value> {
  const [, call, name] = REFLECTIVE_READ.exec(target) ?? [];
  const assignment = call ? `${call}_set(${name}, (${source}\n))` : `${target} = (${source}\n)`;
  const { result, ...described } = await evaluate(context, assignment, { purpose: 'variables' }, signal);
  return { value: result, ...described };
}
