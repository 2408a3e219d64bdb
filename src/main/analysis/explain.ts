import type { SourcePosition } from '../../shared/analysis';
import { whyUnseen } from './findings/why-unseen';
import { titleOf } from './live-scope';
import { localAt } from './locals';
import { declaredAt, shadowedBy, type Local, type Scope } from './scope';
import type { ScopeTree } from './scope-tree';
import { covers } from './source-map';

/** How the parser reads a bare name. Without `local`, as a method call. */
export interface Reading {
  local?: Local;
  /** The scope in which the name stands. */
  scope: Scope;
  reasons: string[];
}

/** Undefined when that name is not written there. */
export async function readingAt(tree: ScopeTree, name: string, position: SourcePosition): Promise<Reading | undefined> {
  const offset = tree.source.offsetAt(position);
  const found = localAt(tree, offset);
  if (found?.local.name === name) return readingOfLocal(tree, found.local, found.use.scope);

  const scope = tree.top.innermostAt(offset);
  const call = scope.callsNamed(name).find(({ messageLoc }) => messageLoc && covers(messageLoc, offset));
  if (!call) return undefined;
  if (!call.isVariableCall())
    return { scope, reasons: ['A name with a receiver, arguments or parentheses is always a method call.'] };
  const cause = await whyUnseen(tree, scope, call);
  return { scope, reasons: [cause?.message ?? noAssignmentSeen(name)] };
}

export function noAssignmentSeen(name: string): string {
  return `The parser has seen no assignment to \`${name}\` in this scope, so it reads the name as a method call on self.`;
}

export function readingOfLocal(tree: ScopeTree, local: Local, scope: Scope): Reading {
  const { name } = local;
  const line = tree.source.lineAt(declaredAt(local));
  const reasons = [whyLocal(local, line)];
  if (scope !== local.scope) reasons.push('This block captures it: a block sees the locals declared before it.');
  const outer = (local.parameter || local.blockLocal) && shadowedBy(local);
  if (outer) {
    const where = `${titleOf(outer.scope, tree)}, line ${tree.source.lineAt(declaredAt(outer))}`;
    reasons.push(`It hides the outer \`${name}\` (${where}), which keeps its own value.`);
  }
  return { local, scope, reasons };
}

function whyLocal({ name, parameter, blockLocal }: Local, line: number): string {
  if (parameter === 'implicit') return `The block declares no parameters, so \`${name}\` names an argument.`;
  if (parameter) return 'A parameter is always a new variable of its own scope.';
  if (blockLocal)
    return 'It is listed after the semicolon, which makes it a new variable in each invocation of the block.';
  return (
    `The parser saw an assignment to \`${name}\` on line ${line}. From there on the name means the variable, ` +
    'whether or not that assignment runs.'
  );
}
