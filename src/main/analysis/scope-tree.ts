import * as ruby from '@ruby/prism/src/nodes.js';
import { parse, type Parsed } from './prism';
import { append, Scope, type Local, type ParameterKind, type ScopeNode, type Use } from './scope';
import { childrenOf, isBlock } from './tree';

export interface ScopeTree extends Parsed {
  top: Scope;
}

const PARAMETER_KINDS = new Map<unknown, ParameterKind>([
  [ruby.RequiredParameterNode, 'required'],
  [ruby.OptionalParameterNode, 'optional'],
  [ruby.RestParameterNode, 'rest'],
  [ruby.RequiredKeywordParameterNode, 'keyword'],
  [ruby.OptionalKeywordParameterNode, 'optional keyword'],
  [ruby.KeywordRestParameterNode, 'keyword rest'],
  [ruby.BlockParameterNode, 'block'],
]);

const trees = new WeakMap<Parsed, ScopeTree>();

/** Every scope of a text, with its locals and their uses, as the parser resolved them. */
export async function scopeTree(text: string): Promise<ScopeTree> {
  const parsed = await parse(text);
  const tree = trees.get(parsed) ?? { ...parsed, top: build(parsed.root) };
  trees.set(parsed, tree);
  return tree;
}

function build(root: ruby.ProgramNode): Scope {
  const top = open(root);
  visit(root.statements, top);
  for (const scope of top.all()) {
    for (const local of scope.locals.values()) {
      local.uses.sort((a, b) => a.location.startOffset - b.location.startOffset);
      const assignedInBlock = scope.kind === 'block' && !local.parameter && !local.blockLocal;
      if (assignedInBlock) append(scope.home.assignedInBlocks, local.name, local);
    }
  }
  return top;
}

function open(node: ScopeNode, parent?: Scope, call?: ruby.CallNode): Scope {
  const scope = new Scope(node, parent, call);
  for (const name of node.locals) {
    scope.locals.set(name, { name, scope, uses: [], parameter: /^_[1-9]$/.test(name) ? 'implicit' : undefined });
  }
  if (isBlock(node) && node.parameters instanceof ruby.ItParametersNode) {
    scope.locals.set('it', { name: 'it', scope, uses: [], parameter: 'implicit' });
  }
  return scope;
}

function visit(node: ruby.Node, scope: Scope, parent?: ruby.Node): void {
  if (!opensScope(node)) {
    record(node, scope);
    for (const child of childrenOf(node)) visit(child, scope, node);
    return;
  }
  const inner = open(node, scope, parent instanceof ruby.CallNode && parent.block === node ? parent : undefined);
  // A superclass, or the receiver of `def obj.name`, is evaluated outside.
  const isInside = (child: ruby.Node): boolean =>
    child === node.body || ('parameters' in node && child === node.parameters);
  for (const child of childrenOf(node)) visit(child, isInside(child) ? inner : scope, node);
}

function opensScope(node: ruby.Node): node is Exclude<ScopeNode, ruby.ProgramNode> {
  return 'locals' in node && 'body' in node;
}

function record(node: ruby.Node, scope: Scope): void {
  const parameter = PARAMETER_KINDS.get(node.constructor);
  if (node instanceof ruby.CallNode) {
    if (!node.receiver || node.receiver instanceof ruby.SelfNode) scope.addCall(node);
  } else if (node instanceof ruby.ItLocalVariableReadNode) {
    addUse(scope.lookUp('it'), node, scope, 'read');
  } else if ('depth' in node) {
    const kind = node instanceof ruby.LocalVariableReadNode ? 'read' : 'write';
    addUse(scope.chain[node.depth]?.locals.get(node.name), node, scope, kind);
  } else if (parameter || node instanceof ruby.BlockLocalVariableNode) {
    const local = scope.locals.get((node as { name: string | null }).name ?? '');
    if (local) Object.assign(local, { parameter, blockLocal: !parameter });
    addUse(local, node, scope, 'write');
  }
}

function addUse(local: Local | undefined, node: ruby.Node, scope: Scope, kind: Use['kind']): void {
  if (!local) return;
  // The written name may end in a colon, as in `key:`.
  const { startOffset } = ('nameLoc' in node && node.nameLoc) || node.location;
  local.uses.push({ kind, node, scope, location: { startOffset, length: Buffer.byteLength(local.name) } });
}
