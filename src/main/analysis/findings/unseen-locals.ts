import * as ruby from '@ruby/prism/src/nodes.js';
import type { Finding } from '../../../shared/analysis';
import { parseFragment } from '../prism';
import { declaredAt, type Local, type Scope } from '../scope';
import type { ScopeTree } from '../scope-tree';
import { covers, endOf } from '../source-map';
import { argumentsOf, walk } from '../tree';
import { keepsSelf, membersOf } from './members';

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

export type Cause = Pick<Finding, 'rule' | 'message' | 'remedy'> & {
  /** The two are in one statement, which leaves no doubt that the variable was meant. */
  certain?: boolean;
};

/** A bare name that is parsed as a method call, though a local of that name is nearby. */
export async function unseenLocals(tree: ScopeTree): Promise<Finding[]> {
  const members = membersOf(tree);
  const guarded = namesAskedAbout(tree);
  const found: Finding[] = [];
  for (const scope of tree.top.all()) {
    for (const call of scope.calls) {
      if (!call.isVariableCall() || guarded.has(call) || isCoreMethod(call.name, scope)) continue;
      const cause = members.mayDefine(call.name) ? undefined : await whyUnseen(tree, scope, call);
      if (!cause || !(cause.certain || selfIsKnown(scope))) continue;
      const { rule, message, remedy } = cause;
      found.push({ ...tree.source.rangeOf(call.location), rule, severity: 'warning', message, remedy });
    }
  }
  return found;
}

/** Why the call is not the local that it looks like, if there is one. */
export async function whyUnseen(tree: ScopeTree, scope: Scope, call: ruby.CallNode): Promise<Cause | undefined> {
  const {
    name,
    location: { startOffset },
  } = call;
  const lineOf = (local: Local): number => tree.source.lineAt(declaredAt(local));
  const isCall = `\`${name}\` is a method call here`;

  const evalCall = await evalThatAssigns(scope, call);
  if (evalCall) {
    return {
      rule: 'eval-local',
      message: `${isCall}: the local that \`eval\` makes on line ${tree.source.lineAt(evalCall.location.startOffset)} ends with that eval.`,
      remedy: `Write \`${name} = nil\` before the eval, or use the value that eval returns.`,
    };
  }
  const inBlock = assignedInEarlierBlock(scope, call);
  if (inBlock) {
    return {
      rule: 'block-local-read-outside',
      message: `${isCall}: the local \`${name}\` of line ${lineOf(inBlock)} belongs to its block, and ends with it.`,
      remedy: `Write \`${name} = nil\` before the block, so that the block assigns that variable.`,
    };
  }
  const later = scope.lookUp(name);
  const assignment = later?.uses[0]?.node;
  // `name = name()` and its like cache a real method.
  if (later && assignment && !covers(assignment.location, startOffset)) {
    return {
      rule: 'read-before-assignment',
      certain: isModifierCondition(tree, call, assignment),
      message: `${isCall}: the parser reads from left to right, and has not yet seen the assignment on line ${lineOf(later)}.`,
      remedy: `Assign \`${name}\` earlier in the text.`,
    };
  }
  const beyondGate = later ? undefined : behindGate(scope, name);
  if (!beyondGate) return undefined;
  const keyword = /^\w+/.exec(tree.source.textOf(scope.home.node.location))?.[0];
  return {
    rule: 'scope-gate',
    message: `${isCall}: \`${keyword}\` starts a new scope, which cannot see the local \`${name}\` of line ${lineOf(beyondGate)}.`,
    remedy:
      scope.home.kind === 'method'
        ? 'Pass it as an argument, make it a constant, or use `define_method`, whose block can see it.'
        : 'Make it a constant, or use `Class.new` or `class_eval`, whose block can see it.',
  };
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
  if (scope.calls.some((call) => /^(include|extend|prepend)$/.test(call.name))) return false;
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

function isModifierCondition({ root }: ScopeTree, call: ruby.Node, assignment: ruby.Node): boolean {
  let found = false;
  walk(root, (node) => {
    found ||=
      'predicate' in node &&
      node.predicate !== null &&
      covers(node.location, call.location.startOffset) &&
      covers(node.predicate.location, assignment.location.startOffset);
  });
  return found;
}

function assignedInEarlierBlock(scope: Scope, call: ruby.CallNode): Local | undefined {
  const blocksIn = (outer: Scope): Scope[] =>
    outer.children.filter((child) => child.kind === 'block').flatMap((block) => [block, ...blocksIn(block)]);
  return blocksIn(scope.home)
    .filter((block) => endOf(block.node.location) <= call.location.startOffset)
    .map((block) => block.locals.get(call.name))
    .findLast((local) => local && !local.parameter && !local.blockLocal);
}

function behindGate(scope: Scope, name: string): Local | undefined {
  const { parent, node } = scope.home;
  return parent && (parent.lookUpAt(name, node.location.startOffset) ?? behindGate(parent, name));
}

async function evalThatAssigns(scope: Scope, read: ruby.CallNode): Promise<ruby.CallNode | undefined> {
  for (const call of scope.chain.flatMap(({ calls }) => calls)) {
    if (!/^(instance_|class_|module_)?eval$/.test(call.name) || endOf(call.location) > read.location.startOffset)
      continue;
    const code = fixedTextOf(argumentsOf(call)[0]);
    if (code.includes(read.name) && (await parseFragment(code)).root.locals.includes(read.name)) return call;
  }
  return undefined;
}

function fixedTextOf(node: ruby.Node | undefined): string {
  if (node instanceof ruby.StringNode) return node.unescaped.value;
  return node instanceof ruby.InterpolatedStringNode
    ? node.parts.map((part) => fixedTextOf(part) || 'nil').join('')
    : '';
}
