import type { Mark, Variable } from '../../../shared/requests/values';
import { isUnassigned } from '../../analysis/live-scope';
import { declaredAt, shadowedBy, type Local, type ParameterKind } from '../../analysis/scope';
import type { ScopeTree } from '../../analysis/scope-tree';

export const MARKS = {
  blockLocal: {
    kind: 'blockLocal',
    text: 'block-local',
    detail: 'Listed after the semicolon, so each invocation has its own.',
  },
  unassigned: {
    kind: 'unassigned',
    text: 'not yet assigned',
    detail: 'The parser has seen an assignment to it, which has not run. Until then it is nil.',
  },
  eval: {
    kind: 'eval',
    text: 'from eval',
    detail: 'Made by eval or local_variable_set. Code written in the file cannot see it.',
  },
  console: {
    kind: 'console',
    text: 'from console',
    detail: 'Made in the console. It lasts for this stop, and the program cannot see it.',
  },
  hidden: {
    kind: 'hidden',
    text: 'hidden',
    detail: 'An inner variable has the same name, so this frame cannot reach it.',
  },
  raw: {
    kind: 'raw',
    text: 'not cast yet',
    detail: 'The program has not read this column, so it is shown as it was stored or assigned.',
  },
  used: { kind: 'used', text: 'used', detail: "The Proc's body mentions it." },
} satisfies Record<string, Mark>;

export function withMarks(variable: Variable, ...added: (Mark | false | undefined)[]): Variable {
  const marks = [...(variable.marks ?? []), ...added.filter((mark): mark is Mark => Boolean(mark))];
  return marks.length > 0 ? { ...variable, marks } : variable;
}

/** Adds what the source says of a local. `line` is where the frame that owns it stands, if that is known. */
export function withSourceFacts(variable: Variable, local: Local, tree: ScopeTree, line?: number): Variable {
  const [first] = local.uses;
  const outer = (local.parameter || local.blockLocal) && shadowedBy(local);
  const outerLine = outer && tree.source.lineAt(declaredAt(outer));
  return withMarks(
    { ...variable, declaration: first && tree.source.rangeOf(first.location) },
    parameterMark(local.parameter, local.scope.kind),
    local.blockLocal && MARKS.blockLocal,
    variable.kind === 'nil' && isUnassigned(local, tree, line) && MARKS.unassigned,
    Boolean(outerLine) && {
      kind: 'shadows',
      text: `shadows :${outerLine}`,
      detail: `Hides the \`${local.name}\` of line ${outerLine}.`,
    },
  );
}

const SIGILS = new Map<string, ParameterKind>([['*', 'rest'], ['**', 'keyword rest'], ['&', 'block']]);

export function namelessMark(name: string, scopeKind: string): Mark | undefined {
  return parameterMark(SIGILS.get(name) ?? 'required', scopeKind);
}

function parameterMark(parameter: ParameterKind | undefined, scopeKind: string): Mark | undefined {
  if (!parameter) return undefined;
  const text = parameter === 'required' ? 'parameter' : `${parameter} parameter`;
  return {
    kind: 'parameter',
    text,
    detail: `${/^[oi]/.test(parameter) ? 'An' : 'A'} ${parameter} parameter of this ${scopeKind}.`,
  };
}
