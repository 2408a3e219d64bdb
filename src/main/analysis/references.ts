import * as ruby from '@ruby/prism/src/nodes.js';
import type { SourcePosition } from '../../shared/analysis';
import type { MethodReference, Reference } from '../../shared/definitions';
import { rubyIn } from '../../shared/ruby-in-file';
import { localAt } from './locals';
import { declaredAt } from './scope';
import { scopeTree, type ScopeTree } from './scope-tree';
import { covers } from './source-map';
import { surroundingsOf } from './surroundings';
import { argumentsOf, isBlock, literalText, nodesAt, statementsOf } from './tree';

const LETS = /^(let|let!|let_it_be|subject|subject!)$/;

/** What the name at a position, or just before it, refers to. `path` only tells a template from Ruby. */
export async function referenceAt(text: string, position: SourcePosition, path: string): Promise<Reference | null> {
  const tree = await scopeTree(rubyIn(path, text));
  const offset = tree.source.offsetAt(position);
  return referenceAtOffset(tree, offset) ?? referenceAtOffset(tree, offset - 1) ?? null;
}

function referenceAtOffset(tree: ScopeTree, offset: number): Reference | undefined {
  const { source } = tree;
  const local = localAt(tree, offset)?.local;
  if (local) return { kind: 'here', name: local.name, ...source.positionAt(declaredAt(local)) };

  const path = nodesAt(tree.root, offset);
  const node = path.at(-1);
  const { nesting, method } = surroundingsOf(path, source);
  if (node instanceof ruby.ConstantReadNode || node instanceof ruby.ConstantPathNode) {
    return { kind: 'constant', name: source.textOf(node.location), nesting };
  }
  if (node instanceof ruby.SuperNode || node instanceof ruby.ForwardingSuperNode) {
    return method && { ...call(tree, path, method.name), isSuper: true };
  }
  if (node instanceof ruby.StringNode || node instanceof ruby.SymbolNode) return named(tree, path, node);
  if (node && 'messageLoc' in node && node.messageLoc && covers(node.messageLoc, offset)) {
    const name = 'readName' in node ? node.readName : node.name;
    return (!node.receiver && letNamed(tree, path, name)) || call(tree, path, name, node.receiver);
  }
  const name = node && 'name' in node && typeof node.name === 'string' ? node.name : '';
  return /^@[^@]/.test(name) ? { kind: 'instanceVariable', name, nesting } : undefined;
}

function call(tree: ScopeTree, path: ruby.Node[], name: string, receiver?: ruby.Node | null): MethodReference {
  const { nesting, definesOnClass, method } = surroundingsOf(path, tree.source);
  const onClass = method ? definesOnClass || method.receiver !== null : true;
  const written = receiver && !(receiver instanceof ruby.SelfNode) ? tree.source.textOf(receiver.location) : undefined;
  // Outside a method, a block may well run with another self than the code around it.
  const holder = (receiver && localAt(tree, receiver.location.startOffset)?.local.scope.node) ?? method
    ?? path.findLast((node) => isBlock(node) || node instanceof ruby.ClassNode || node instanceof ruby.ModuleNode);
  const { line, endLine } = tree.source.rangeOf((holder ?? tree.root).location);
  return { kind: 'method', name, nesting, receiver: written, onClass, lines: [line, endLine] };
}

/** The innermost group that has a `let` of this name. */
function letNamed({ source }: ScopeTree, path: ruby.Node[], name: string): Reference | undefined {
  const declares = (node: ruby.Node): boolean => {
    if (!(node instanceof ruby.CallNode) || !LETS.test(node.name) || !isBlock(node.block)) return false;
    return literalText(argumentsOf(node)[0]) === name || (name === 'subject' && node.name.startsWith(name));
  };
  const found = path.filter(isBlock).flatMap(({ body }) => statementsOf(body)).findLast(declares);
  return found && { kind: 'here', name, ...source.positionAt(found.location.startOffset) };
}

/** A String or a Symbol that names a file or a method, as in `render "item"` and `before_action :set_order`. */
function named(tree: ScopeTree, path: ruby.Node[], literal: ruby.StringNode | ruby.SymbolNode): Reference | undefined {
  const name = literal.unescaped.value;
  const parent = path.at(-2);
  const caller = path.findLast((node) => node instanceof ruby.CallNode);
  const key = parent instanceof ruby.AssocNode ? literalText(parent.key) : undefined;
  const isFirst = caller !== undefined && argumentsOf(caller)[0] === literal;
  if (name === '' || (parent instanceof ruby.AssocNode && parent.key === literal)) return undefined;
  if (isFirst && caller.name === 'require') return { kind: 'require', name };
  if (isFirst && caller.name === 'require_relative') return { kind: 'requireRelative', name };
  if (caller?.name === 'render' && (isFirst || /^(partial|template|action)$/.test(key ?? ''))) {
    const inClass = surroundingsOf(path, tree.source).nesting.some((outer) => outer.endsWith('Controller'));
    return { kind: key === 'partial' || (isFirst && !inClass) ? 'partial' : 'view', name };
  }
  const [, controller, action] = /^([a-z_/\d]+)#(\w+)$/.exec(name) ?? [];
  const onInstance = { kind: 'method' as const, nesting: [], onClass: false };
  if (action) return { ...onInstance, name: action, receiver: `${controller}_controller` };
  if (literal instanceof ruby.StringNode) return undefined;
  if (parent instanceof ruby.BlockArgumentNode) return { ...onInstance, name, receiver: '&' };
  return { ...onInstance, name, nesting: surroundingsOf(path, tree.source).nesting };
}
