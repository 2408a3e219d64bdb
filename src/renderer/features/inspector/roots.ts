import type { StackFrame } from '../../../shared/requests/run';
import type { Scope } from '../../../shared/requests/values';
import { messageOf } from '../../../shared/user-error';
import { useDebug } from '../../state/debug/store';
import { read, readScopes } from '../../state/debug/values';
import { usePins, useWatches } from '../../state/debug/watches';
import { inBackground } from '../../ui/notices';
import { remarkNode, sourceOf, type TreeNode } from './nodes';

/** A watch runs at every stop, so one that does not return must not hold the program. */
const watchMilliseconds = 3000;

function frameLinks(scope: Scope, key: string): TreeNode[] {
  const links = [
    ['written in', scope.writerFrameId],
    ['called by', scope.callerFrameId],
  ] as const;
  return links.flatMap(([name, frameId]) => {
    if (frameId === undefined || scope.enclosing) return [];
    const text = useDebug.getState().frames.find(({ id }) => id === frameId)?.name ?? 'an outer frame';
    return [{ key: `${key}\n${name}`, name, frameId, remark: { text } }];
  });
}

/** The tree asks for the same variables next, and gets them from this answer. */
async function isEmpty({ expensive, variablesReference }: Scope): Promise<boolean> {
  if (expensive) return false;
  return read('variables', { variablesReference }).then(({ variables }) => variables.length === 0, () => false);
}

export async function scopeRoots(frame: StackFrame | undefined): Promise<TreeNode[]> {
  if (!frame) return [remarkNode('scopes', 'There is no frame to look into.')];
  try {
    const { scopes } = await readScopes(frame.id);
    if (scopes.length === 0) return [remarkNode('scopes', 'This frame has no Binding.')];
    const empty = await Promise.all(scopes.map(isEmpty));
    return scopes.filter((_scope, index) => !empty[index]).map((scope) => ({
      key: scope.key,
      name: scope.name,
      scope,
      source: sourceOf(scope),
      opensByDefault: !scope.expensive,
      footer: frameLinks(scope, scope.key),
    }));
  } catch (error) {
    return [remarkNode('scopes', messageOf(error), true)];
  }
}

export function unevaluatedWatch(watch: string): TreeNode {
  return { key: `watch ${watch}`, name: watch, watch };
}

/** Ruby answers in order, so a watch's time starts when the one `ahead` of it has its answer. */
async function watchRoot(expression: string, frameId: number | undefined, ahead: unknown): Promise<TreeNode> {
  const node = unevaluatedWatch(expression);
  const timeLimit = new AbortController();
  inBackground(Promise.resolve(ahead).then(() => setTimeout(() => timeLimit.abort(), watchMilliseconds)));
  try {
    const { result, ...rest } = await read('evaluate', { expression, frameId, context: 'watch' }, timeLimit.signal);
    return { ...node, variable: { ...rest, name: expression, value: result }, source: sourceOf(rest) };
  } catch (error) {
    const text = messageOf(error);
    return { ...node, remark: { text: text === 'cancelled' ? 'Cancelled: it took too long' : text } };
  }
}

async function pinRoots(): Promise<TreeNode[]> {
  if (usePins.getState().count === 0) return [];
  const { pins } = await read('bindscope/pins', undefined).catch(() => ({ pins: [] }));
  return pins.map((pin) => ({
    key: `pin ${pin.pinId}`,
    name: pin.name,
    variable: pin,
    pinId: pin.pinId,
    source: sourceOf(pin),
    opensByDefault: true,
  }));
}

export async function watchRoots(frame: StackFrame | undefined): Promise<TreeNode[]> {
  const watches: Promise<TreeNode>[] = [];
  // The variables are asked for first, so that a slow watch does not hold them up.
  await scopeRoots(frame);
  for (const expression of useWatches.getState().expressions) {
    watches.push(watchRoot(expression, frame?.id, watches.at(-1)));
  }
  return (await Promise.all([...watches, pinRoots()])).flat();
}
