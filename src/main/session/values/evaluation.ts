import type { Evaluation, Place, Value } from '../../../shared/requests/values';
import type { Session } from '../session';
import type { AgentValue, Context } from './agent-values';
import { Changes } from './changes';
import { presentValue } from './present';
import { References } from './references';

interface Manner {
  mode: 'console' | 'aside' | 'passive';
  /** Roughly how many characters the preview may have. */
  limit: number;
}

const MANNERS = new Map<string, Manner>([
  ['repl', { mode: 'console', limit: 2000 }],
  ['hover', { mode: 'passive', limit: 300 }],
  ['clipboard', { mode: 'aside', limit: 100_000 }],
]);
const WATCH: Manner = { mode: 'aside', limit: 300 };

export function contextOf(session: Session, { frameId, within }: Place): Context {
  if (within !== undefined) {
    const { context, handle } = References.value(session, within);
    return { stop: context.stop, place: { within: handle } };
  }
  if (frameId === undefined) return { stop: session.stop(), place: {} };
  const { stop, reference } = session.frame(frameId);
  return { stop, place: { frame: reference } };
}

/** `purpose` is DAP's evaluation context, such as 'repl' or 'watch'. */
export async function evaluate(
  context: Context,
  source: string,
  purpose: string,
  signal: AbortSignal,
): Promise<Evaluation> {
  const { stop, place } = context;
  const manner = MANNERS.get(purpose) ?? WATCH;
  const watched = purpose === 'watch';
  const args = { place, source: manner.mode === 'passive' ? source.trim() : source, digest: watched, ...manner };
  const found = await stop.agent.request<AgentValue>('evaluate', args, signal);
  const key = `${purpose} ${source}`;
  const expression = /^[@$\w:.]+$/.test(source) ? source : `(${source})`;
  const { value, ...described } = presentValue(found, { context, key, expression });
  return { result: value, ...described, changed: (watched && Changes.note(stop, key, found)) || undefined };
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
