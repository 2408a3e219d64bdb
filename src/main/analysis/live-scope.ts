import * as ruby from '@ruby/prism/src/nodes.js';
import type { SourcePosition } from '../../shared/analysis';
import { scopesOnLine } from './locals';
import type { Local, Scope } from './scope';
import type { ScopeTree } from './scope-tree';
import { covers, endOf } from './source-map';
import { isLoop, nodesAt } from './tree';

/** What Ruby tells of a running piece of code. */
export interface LiveCode {
  line: number;
  /** As in a backtrace: "block (2 levels) in Order#total". */
  label: string;
  /** The locals of its Binding. */
  names: string[];
  /** Just past the end of the block, if it is one. */
  blockEnd?: SourcePosition;
  /** The Binding is not the block's own, but the one that it closes over. */
  closure?: boolean;
}

/** The scope whose code this is. Undefined when none fits, as after an edit of the file. */
export function matchScope(tree: ScopeTree, code: LiveCode): Scope | undefined {
  const live = new Set(code.names);
  const fits = (scope: Scope): boolean =>
    scope.chain
      .slice(code.closure ? 1 : 0)
      .every(({ locals }) =>
        [...locals.values()].every((local) => local.parameter === 'implicit' || live.has(local.name)),
      );

  const ending = code.blockEnd && tree.top.innermostAt(tree.source.offsetAt(code.blockEnd) - 1);
  if (ending && fits(ending) && (!code.closure || ending.kind === 'block')) return ending;

  const [, block, levels, base = ''] =
    /^(?:(?:rescue|ensure) in )*(block (?:\((\d+) levels\) )?in )?(.*)/s.exec(code.label) ?? [];
  // The body of a `for` counts as a level, but is no scope.
  const deepest = block ? Number(levels ?? 1) : 0;
  return scopesOnLine(tree, code.line)
    .filter((scope) => scope.chain.length - 1 <= deepest && scope.home.kind === kindOfLabel(base) && fits(scope))
    .sort((a, b) => b.chain.length - a.chain.length || b.locals.size - a.locals.size)[0];
}

export function kindOfLabel(label: string): 'top' | 'class' | 'method' {
  if (/<(main|top \(required\)|compiled)>$/.test(label)) return 'top';
  return /(<(class|module):.*>|singleton class)$/.test(label) ? 'class' : 'method';
}

/** Such as "block |item; tax|", "Order#total", "class Order" or "top level". */
export function titleOf(scope: Scope, tree: ScopeTree): string {
  const { node, parent } = scope;
  const text = (part: ruby.Node): string => tree.source.textOf(part.location).replace(/\s+/g, ' ').slice(0, 80);
  if (node instanceof ruby.ProgramNode) return 'top level';
  if (node instanceof ruby.ClassNode) return `class ${text(node.constantPath)}`;
  if (node instanceof ruby.ModuleNode) return `module ${text(node.constantPath)}`;
  if (node instanceof ruby.SingletonClassNode) return `class << ${text(node.expression)}`;
  if (node instanceof ruby.DefNode) {
    const singleton = parent?.node instanceof ruby.SingletonClassNode;
    const { node: around } = (singleton ? parent.parent : parent) ?? {};
    if (node.receiver && !(node.receiver instanceof ruby.SelfNode)) return `${text(node.receiver)}.${node.name}`;
    if (!around || !('constantPath' in around)) return node.name;
    return `${text(around.constantPath)}${node.receiver || singleton ? '.' : '#'}${node.name}`;
  }
  const parameters = node.parameters instanceof ruby.BlockParametersNode ? ` ${text(node.parameters)}` : '';
  return `${node instanceof ruby.LambdaNode ? 'lambda' : 'block'}${parameters}`;
}

/**
 * Whether a local that holds nil does so only because no assignment to it has run.
 * `line` is where its scope's own frame stands, if that is known.
 */
export function isUnassigned(local: Local, tree: ScopeTree, line: number | undefined): boolean {
  if (local.parameter) return false;
  return local.uses.every(({ kind, node, scope }) => {
    if (kind === 'read' || node instanceof ruby.BlockLocalVariableNode) return true;
    if (node instanceof ruby.LocalVariableWriteNode && isNeverNil(node.value)) return true;
    const stillAhead = line !== undefined && tree.source.lineAt(endOf(node.location)) >= line;
    const inBlockUnderWay = scope !== local.scope && tree.source.lineAt(scope.node.location.startOffset) <= (line ?? 0);
    return stillAhead && !inBlockUnderWay && !repeats(local.scope, node, tree, line);
  });
}

const NEVER_NIL = [
  ruby.IntegerNode,
  ruby.FloatNode,
  ruby.StringNode,
  ruby.InterpolatedStringNode,
  ruby.SymbolNode,
  ruby.ArrayNode,
  ruby.HashNode,
  ruby.TrueNode,
  ruby.FalseNode,
  ruby.LambdaNode,
  ruby.RangeNode,
  ruby.RegularExpressionNode,
];

function isNeverNil(value: ruby.Node): boolean {
  return NEVER_NIL.some((literal) => value instanceof literal);
}

function repeats(scope: Scope, assignment: ruby.Node, { source }: ScopeTree, line: number): boolean {
  const loops = nodesAt(scope.node, assignment.location.startOffset).filter(isLoop);
  return loops.some(({ location }) => source.lineAt(location.startOffset) < line);
}

/** The names of the outer variables that a block's body mentions. */
export function capturedBy(block: Scope): string[] {
  return block.chain
    .slice(1)
    .flatMap(({ locals }) => [...locals.values()])
    .filter(({ uses }) => uses.some(({ location }) => covers(block.node.location, location.startOffset)))
    .map(({ name }) => name);
}

/** Whether a frame on this line is inside the call that this block is passed to. */
export function isBeingPassed(block: Scope, { source }: ScopeTree, line: number): boolean {
  if (!block.call || /^(lambda|proc)$/.test(block.call.name)) return false;
  const range = source.rangeOf(block.call.location);
  return range.line <= line && line <= range.endLine;
}
