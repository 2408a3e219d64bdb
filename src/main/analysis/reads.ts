import * as ruby from '@ruby/prism/src/nodes.js';
import type { LineReads } from '../../shared/analysis';
import type { Scope } from './scope';
import { scopeTree, type ScopeTree } from './scope-tree';
import { argumentsOf, walk } from './tree';

const LINES_ABOVE = 40;
const KEYS = [
  ruby.IntegerNode, ruby.SymbolNode, ruby.StringNode, ruby.LocalVariableReadNode, ruby.InstanceVariableReadNode,
];
const VARIABLES = [ruby.LocalVariableReadNode, ruby.InstanceVariableReadNode, ruby.SelfNode];
const CONSTANTS = [ruby.ConstantReadNode, ruby.ConstantPathNode, ruby.GlobalVariableReadNode];

const isAny = (node: ruby.Node | undefined, sorts: (abstract new (...args: never[]) => ruby.Node)[]): boolean =>
  sorts.some((sort) => node instanceof sort);

/**
 * The links of a chain that has the form of a passive read, such as `order.items[0].name`, from the whole back to
 * its root. Empty for anything else. Whether the methods are only readers is for the live program to say.
 */
export function chainOf(node: ruby.Node): ruby.Node[] {
  if (!(node instanceof ruby.CallNode)) return isAny(node, VARIABLES) || isAny(node, CONSTANTS) ? [node] : [];
  const given = argumentsOf(node);
  const isReader = node.name === '[]'
    ? given.length === 1 && isAny(given[0], KEYS)
    : given.length === 0 && /^[\p{L}_][\p{L}\p{N}_]*\??$/u.test(node.name);
  if (!isReader || node.block) return [];
  if (!node.receiver) return [node];
  const before = chainOf(node.receiver);
  return before.length > 0 ? [node, ...before] : [];
}

/** Whether every name in the chain means to a frame in `scope` what it means where it is written. */
export function meansTheSameIn(scope: Scope, chain: ruby.Node[], { top }: ScopeTree): boolean {
  const written = top.innermostAt(chain[0]?.location.startOffset ?? 0);
  const parts = chain.flatMap((link) => (link instanceof ruby.CallNode ? [link, ...argumentsOf(link)] : [link]));
  return parts.every((part) => {
    if (part instanceof ruby.LocalVariableReadNode) return written.lookUp(part.name) === scope.lookUp(part.name);
    if (part instanceof ruby.CallNode && !part.receiver && scope.lookUp(part.name)) return false;
    const isOfSelf = part instanceof ruby.CallNode ? !part.receiver : isAny(part, VARIABLES);
    // Blocks outside a method, such as two RSpec examples, may each have another self.
    return !isOfSelf || (scope.home.kind === 'method' ? written.home === scope.home : sharesSelf(written, scope));
  });
}

function sharesSelf(written: Scope, scope: Scope): boolean {
  return written.chain.includes(scope) || scope.chain.includes(written);
}

/** The scope of the line's first statement. */
export function scopeOfLine({ top, source }: ScopeTree, line: number): Scope {
  const offset = source.offsetAt({ line, column: source.lineText(line).search(/\S|$/) + 1 });
  const scope = top.innermostAt(offset);
  return scope.node.location.startOffset === offset ? (scope.parent ?? scope) : scope;
}

export async function readsByLine(text: string, line: number): Promise<LineReads[]> {
  const tree = await scopeTree(text);
  const { source } = tree;
  const scope = scopeOfLine(tree, line);
  const lines = new Map<number, string[][]>();
  const taken = new Set<ruby.Node>();
  walk((scope.home.kind === 'method' ? scope.home : scope).node, (node) => {
    const at = source.lineAt(node.location.startOffset);
    if (at > line || at < line - LINES_ABOVE || taken.has(node)) return;
    const updated = isUpdate(node) ? node.receiver : null;
    const chain = chainOf(updated ?? node);
    for (const link of chain) taken.add(link);
    const meansTheSame = chain.length > 0 && meansTheSameIn(scope, chain, tree);
    const texts = (meansTheSame ? chain.filter(isWorthShowing) : []).map(({ location }) => source.textOf(location));
    if (meansTheSame && updated && isUpdate(node)) texts.unshift(`${source.textOf(updated.location)}.${node.readName}`);
    if ('nameLoc' in node && 'name' in node && node.nameLoc && /^@\w/.test(String(node.name))) {
      if (scope.chain.includes(tree.top.innermostAt(node.location.startOffset))) texts.push(String(node.name));
    }
    const oneLiners = texts.filter((each) => !each.includes('\n'));
    if (oneLiners.length > 0) lines.set(at, [...(lines.get(at) ?? []), oneLiners]);
  });
  return [...lines].map(([at, chains]) => ({ line: at, chains }));
}

/** Such as `order.total -= 1`, which reads before it writes. */
function isUpdate(node: ruby.Node): node is ruby.CallOperatorWriteNode | ruby.CallOrWriteNode | ruby.CallAndWriteNode {
  return isAny(node, [ruby.CallOperatorWriteNode, ruby.CallOrWriteNode, ruby.CallAndWriteNode]);
}

/** Locals are shown in any case. */
function isWorthShowing(link: ruby.Node): boolean {
  return link instanceof ruby.CallNode || link instanceof ruby.InstanceVariableReadNode;
}
