import * as ruby from '@ruby/prism/src/nodes.js';
import type { Finding } from '../../../shared/analysis';
import { parseFragment } from '../prism';
import { declaredAt, type Local, type Scope } from '../scope';
import type { ScopeTree } from '../scope-tree';
import { covers, endOf } from '../source-map';
import { argumentsOf, nodesAt } from '../tree';

const EVALS = ['eval', 'instance_eval', 'class_eval', 'module_eval'];

export type Cause = Pick<Finding, 'rule' | 'message' | 'remedy'> & {
  /** The two are in one statement, which leaves no doubt that the variable was meant. */
  certain?: boolean;
};

/** Why the call is not the local that it looks like, if there is one. */
export async function whyUnseen(tree: ScopeTree, scope: Scope, call: ruby.CallNode): Promise<Cause | undefined> {
  const { name } = call;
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
  if (later && assignment && !covers(assignment.location, call.location.startOffset)) {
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

function isModifierCondition({ root }: ScopeTree, call: ruby.Node, assignment: ruby.Node): boolean {
  return nodesAt(root, call.location.startOffset).some(
    (node) => 'predicate' in node && node.predicate && covers(node.predicate.location, assignment.location.startOffset),
  );
}

function assignedInEarlierBlock(scope: Scope, call: ruby.CallNode): Local | undefined {
  return scope.home.assignedInBlocks
    .get(call.name)
    ?.findLast((local) => endOf(local.scope.node.location) <= call.location.startOffset);
}

function behindGate(scope: Scope, name: string): Local | undefined {
  const { parent, node } = scope.home;
  return parent && (parent.lookUpAt(name, node.location.startOffset) ?? behindGate(parent, name));
}

async function evalThatAssigns(scope: Scope, read: ruby.CallNode): Promise<ruby.CallNode | undefined> {
  for (const call of scope.chain.flatMap((outer) => EVALS.flatMap((name) => outer.callsNamed(name)))) {
    if (endOf(call.location) > read.location.startOffset) continue;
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
