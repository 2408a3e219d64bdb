import * as ruby from '@ruby/prism/src/nodes.js';
import type { Finding } from '../../../shared/analysis';
import type { Scope } from '../scope';
import type { ScopeTree } from '../scope-tree';
import { walk } from '../tree';
import { keepsSelf, membersOf } from './members';
import { whyUnseen } from './why-unseen';

/** Methods of every object that are called with no arguments. */
const OBJECT_METHODS = new Set(
  (
    'binding caller caller_locations class clone display dup exit abort fail fork freeze gets global_variables hash ' +
    'inspect instance_variables itself local_variables methods object_id p pp print puts raise rand readline readlines ' +
    'singleton_class singleton_methods sleep srand to_s to_enum enum_for'
  ).split(' '),
);
const MODULE_METHODS = new Set(
  'name superclass ancestors constants new private public protected module_function'.split(' '),
);

/** A bare name that is parsed as a method call, though a local of that name is nearby. */
export async function unseenLocals(tree: ScopeTree): Promise<Finding[]> {
  const members = membersOf(tree);
  const guarded = namesAskedAbout(tree);
  const found: Finding[] = [];
  for (const scope of tree.top.all()) {
    for (const call of scope.calls) {
      if (!call.isVariableCall() || guarded.has(call) || isCoreMethod(call.name, scope)) continue;
      const cause = members.mayDefine(scope, call.name) ? undefined : await whyUnseen(tree, scope, call);
      if (!cause) continue;
      const { certain, ...wording } = cause;
      const severity = certain || selfIsKnown(scope) ? 'warning' : 'hint';
      found.push({ ...tree.source.rangeOf(call.location), severity, ...wording });
    }
  }
  return found;
}

function isCoreMethod(name: string, scope: Scope): boolean {
  const { node, kind, parent } = scope.home;
  const selfIsModule =
    kind === 'class' ||
    parent?.node instanceof ruby.SingletonClassNode ||
    (node instanceof ruby.DefNode && node.receiver !== null);
  return OBJECT_METHODS.has(name) || (selfIsModule && MODULE_METHODS.has(name));
}

/** Whether the file shows all of self's methods. A superclass, a mixin or `instance_eval` may bring any name. */
function selfIsKnown(scope: Scope): boolean {
  const { node, parent } = scope;
  if (['include', 'extend', 'prepend'].some((name) => scope.callsNamed(name).length > 0)) return false;
  if (!parent) return true;
  if (scope.kind === 'block') return keepsSelf(scope) && selfIsKnown(parent);
  if (node instanceof ruby.ClassNode) return node.superclass === null;
  if (node instanceof ruby.ModuleNode) return true;
  if (node instanceof ruby.SingletonClassNode) return node.expression instanceof ruby.SelfNode && selfIsKnown(parent);
  const receiver = node instanceof ruby.DefNode ? node.receiver : null;
  if (receiver) return receiver instanceof ruby.SelfNode && selfIsKnown(parent);
  return !(parent.node instanceof ruby.ModuleNode) && selfIsKnown(parent);
}

function namesAskedAbout({ root }: ScopeTree): Set<ruby.Node> {
  const asked = new Set<ruby.Node>();
  walk(root, (node) => {
    if (node instanceof ruby.DefinedNode) walk(node, (inner) => asked.add(inner));
  });
  return asked;
}
