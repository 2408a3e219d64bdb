import * as ruby from '@ruby/prism/src/nodes.js';
import type { Hoverable, LineLocals, SourcePosition, VariableUse } from '../../shared/analysis';
import { chainOf, meansTheSameIn, scopeOfLine } from './reads';
import type { Local, Scope, Use } from './scope';
import { scopeTree, type ScopeTree } from './scope-tree';
import { covers } from './source-map';
import { walk } from './tree';

export async function usesAt(text: string, position: SourcePosition): Promise<VariableUse[]> {
  const tree = await scopeTree(text);
  const offset = tree.source.offsetAt(position);
  // A cursor just after a name is still on it.
  const local = (localAt(tree, offset) ?? localAt(tree, offset - 1))?.local;
  return (local?.uses ?? []).map((use, index) => ({
    ...tree.source.rangeOf(use.location),
    kind: index === 0 && use.kind === 'write' ? 'declaration' : use.kind,
  }));
}

export async function localsByLine(text: string, line: number): Promise<LineLocals[]> {
  const tree = await scopeTree(text);
  const scope = scopeOfLine(tree, line);
  const mentions = scope.chain
    .flatMap((owner) => [...owner.locals.values()])
    .filter((local) => scope.lookUp(local.name) === local)
    .flatMap(({ name, uses }) => uses.map((use) => ({ name, offset: use.location.startOffset })))
    .sort((a, b) => a.offset - b.offset);
  const lines = new Map<number, Set<string>>();
  for (const { name, offset } of mentions) {
    const at = tree.source.lineAt(offset);
    if (at <= line) lines.set(at, (lines.get(at) ?? new Set<string>()).add(name));
  }
  return [...lines].map(([at, names]) => ({ line: at, names: [...names] }));
}

export async function hoverableAt(
  text: string,
  position: SourcePosition,
  frameLine?: number,
): Promise<Hoverable | null> {
  const tree = await scopeTree(text);
  const { source } = tree;
  const offset = source.offsetAt(position);
  const found = localAt(tree, offset);
  if (found) {
    const { local, use } = found;
    const visible =
      frameLine === undefined || scopesOnLine(tree, frameLine).some((scope) => scope.lookUp(local.name) === local);
    return visible ? { ...source.rangeOf(use.location), expression: local.name, kind: 'local' } : null;
  }
  let innermost: Hoverable | null = null;
  walk(tree.root, (node) => {
    if (!covers(node.location, offset)) return;
    const kind = hoverKind(node);
    const whole = ('value' in node && 'nameLoc' in node && node.nameLoc) || node.location;
    const location = (node instanceof ruby.CallNode && node.messageLoc) || whole;
    if (!kind || !covers(location, offset)) return;
    const isCall = node instanceof ruby.CallNode && frameLine !== undefined;
    const outOfReach = isCall && !meansTheSameIn(scopeOfLine(tree, frameLine), chainOf(node), tree);
    const expression = source.textOf(whole);
    innermost = { ...source.rangeOf(location), expression, kind, ...(outOfReach && { outOfReach }) };
  });
  return innermost;
}

export function localAt({ top }: ScopeTree, offset: number): { local: Local; use: Use } | undefined {
  // Not only the chain: a superclass expression sits inside the class's range, and outside its scope.
  for (let scope: Scope | undefined = top.innermostAt(offset); scope; scope = scope.parent) {
    for (const local of scope.locals.values()) {
      const use = local.uses.find(({ location }) => covers(location, offset));
      if (use) return { local, use };
    }
  }
  return undefined;
}

/** Every scope that has some part on the line, outer ones first. */
export function scopesOnLine({ top, source }: ScopeTree, line: number): Scope[] {
  const touching = (scope: Scope): Scope[] => {
    const { startOffset, length } = scope.node.location;
    const outside = source.lineAt(startOffset) > line || source.lineAt(startOffset + length) < line;
    return outside && scope !== top ? [] : [scope, ...scope.children.flatMap(touching)];
  };
  return touching(top);
}

function hoverKind(node: ruby.Node): Hoverable['kind'] | undefined {
  if (node instanceof ruby.SelfNode) return 'self';
  if (node instanceof ruby.CallNode && node.isVariableCall()) return 'call';
  if (node instanceof ruby.CallNode) return chainOf(node).length > 0 ? 'read' : undefined;
  if (node instanceof ruby.NumberedReferenceReadNode) return 'global';
  if (node instanceof ruby.ConstantPathNode)
    return !node.parent || hoverKind(node.parent) === 'constant' ? 'constant' : undefined;
  if (!('name' in node) || typeof node.name !== 'string' || 'locals' in node || 'parent' in node) return undefined;
  if (node.name.startsWith('@')) return node.name.startsWith('@@') ? 'classVariable' : 'instanceVariable';
  if (node.name.startsWith('$')) return 'global';
  return /^\p{Lu}/u.test(node.name) ? 'constant' : undefined;
}
