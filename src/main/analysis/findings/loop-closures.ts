import * as ruby from '@ruby/prism/src/nodes.js';
import type { Finding } from '../../../shared/analysis';
import type { Local, Scope } from '../scope';
import type { ScopeTree } from '../scope-tree';
import { covers } from '../source-map';
import { isBlock, isLoop, walk } from '../tree';

type Loop = ruby.ForNode | ruby.WhileNode | ruby.UntilNode;

/** Calls that keep their block for later. */
const KEEPS_BLOCK =
  /^(lambda|proc|define_method|define_singleton_method|at_exit|(Proc|Thread|Fiber|Enumerator)\.new|Thread\.(start|fork))$/;
const STORES_ARGUMENT = /^(<<|push|append|unshift|prepend|insert|store|add|\[\]=)$/;

/** `for` and `while` make no scope, so the closures of all their iterations hold one variable. */
export function loopClosures({ root, top, source }: ScopeTree): Finding[] {
  const found: Finding[] = [];
  walk(root, (node, ancestors) => {
    if (!isBlock(node)) return;
    const loop = ancestors.findLast(isLoop);
    if (!loop) return;
    const scope = top.innermostAt(node.location.startOffset);
    const receiver = scope.call?.receiver ? `${source.textOf(scope.call.receiver.location)}.` : '';
    const callee = scope.call ? receiver + scope.call.name : 'lambda';
    if (!KEEPS_BLOCK.test(callee) || !outlivesIteration(callee, scope.call ?? node, ancestors)) return;

    const keyword = source.textOf(loop instanceof ruby.ForNode ? loop.forKeywordLoc : loop.keywordLoc);
    for (const local of scope.chain.slice(1).flatMap((owner) => [...owner.locals.values()])) {
      const read = local.uses.find((use) => covers(node.location, use.location.startOffset));
      if (read?.kind !== 'read' || !changesWithLoop(local, loop, scope)) continue;
      found.push({
        ...source.rangeOf(read.location),
        rule: 'shared-loop-variable',
        severity: 'warning',
        message:
          `Every closure that this \`${keyword}\` loop makes shares one \`${local.name}\`, and sees its latest value, ` +
          `because \`${keyword}\` starts no scope.`,
        remedy: 'Loop with a block, such as `each` or `times`, whose variables are new in each iteration.',
      });
    }
  });
  return found;
}

/** A closure that is called, joined or dropped within its iteration sees the value that was meant. */
function outlivesIteration(callee: string, closure: ruby.Node, ancestors: readonly ruby.Node[]): boolean {
  const holders = ancestors.filter((outer) => outer !== closure);
  const holder = holders.findLast(
    (outer) => !('elements' in outer || outer instanceof ruby.AssocNode || outer instanceof ruby.ArgumentsNode),
  );
  if (holder instanceof ruby.CallNode && holder.receiver === closure) return false;
  if (holder instanceof ruby.CallNode && STORES_ARGUMENT.test(holder.name)) return true;
  if (holder instanceof ruby.LocalVariableWriteNode) return isStored(holder.name, holders.findLast(isLoop));
  if (holder instanceof ruby.LocalVariableOperatorWriteNode || holder instanceof ruby.IndexOrWriteNode) return true;
  return /^(define_|at_exit|Thread)/.test(callee);
}

function isStored(name: string, loop: Loop | undefined): boolean {
  let stored = false;
  if (!loop) return false;
  walk(loop, (node, ancestors) => {
    const [call, list] = ancestors.slice(-2);
    stored ||=
      node instanceof ruby.LocalVariableReadNode &&
      node.name === name &&
      list instanceof ruby.ArgumentsNode &&
      call instanceof ruby.CallNode &&
      STORES_ARGUMENT.test(call.name);
  });
  return stored;
}

function changesWithLoop(local: Local, loop: Loop, closure: Scope): boolean {
  // A block inside the loop gives each iteration its own.
  if (local.scope.kind !== 'top' && covers(loop.location, local.scope.node.location.startOffset)) return false;
  return local.uses.some(
    ({ kind, location: { startOffset } }) =>
      kind === 'write' && covers(loop.location, startOffset) && !covers(closure.node.location, startOffset),
  );
}
