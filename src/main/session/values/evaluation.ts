import type { Evaluation, Value } from '../../../shared/requests/values';
import { Commands } from '../../protocol';
import type { EvaluationManner } from '../../protocol/values';
import type { Context } from './context';
import { presentValue } from './present';

const MANNERS = new Map<string, EvaluationManner>([
  ['repl', { mode: 'console', limit: 2000 }],
  ['hover', { mode: 'passive', limit: 300 }],
  ['clipboard', { mode: 'aside', limit: 100_000 }],
]);
const WATCH: EvaluationManner = { mode: 'aside', limit: 300 };

/** `purpose` is DAP's evaluation context, such as 'repl' or 'watch'. */
export async function evaluate(
  context: Context,
  source: string,
  purpose: string,
  signal: AbortSignal,
): Promise<Evaluation> {
  const { stop, place, changes } = context;
  const manner = MANNERS.get(purpose) ?? WATCH;
  const watched = purpose === 'watch';
  const args = { place, source: manner.mode === 'passive' ? source.trim() : source, digest: watched, ...manner };
  const found = await stop.agent.request(Commands.evaluate, args, signal);
  const key = `${purpose} ${source}`;
  const expression = /^[@$\w:.]+$/.test(source) ? source : `(${source})`;
  const { value, ...described } = presentValue(found, { context, key, expression });
  return { result: value, ...described, changed: (watched && changes.note(stop, key, found)) || undefined };
}

export async function setExpression(
  context: Context,
  target: string,
  source: string,
  signal: AbortSignal,
): Promise<Value> {
  const { result, ...described } = await evaluate(context, `${target} = (${source}\n)`, 'variables', signal);
  return { value: result, ...described };
}
