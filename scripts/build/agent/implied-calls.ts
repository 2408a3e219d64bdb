// Calls that Ruby makes for a piece of syntax: `===` for `when` and `rescue`, `to_s`, `to_a`, `hash` and `to_proc`.
import * as ruby from '@ruby/prism/src/nodes.js';
import { isBlock } from '../../../src/main/analysis/tree';
import { type Context, ORIGINALS } from './context';

const VALUE_PATTERNS = [ruby.SymbolNode, ruby.StringNode, ruby.ConstantReadNode, ruby.NilNode];
const VERDICT = ` ? ${ORIGINALS}::Always : ${ORIGINALS}::Never)`;

export function rewriteImpliedCall(node: ruby.Node, ancestors: readonly ruby.Node[], context: Context): void {
  const { edits, names } = context;
  const parent = ancestors.at(-1);
  if (node instanceof ruby.CaseNode) {
    rewriteCase(node, context);
  } else if (node instanceof ruby.RescueNode) {
    rewriteRescue(node, context);
  } else if (node instanceof ruby.InNode || node instanceof ruby.MatchPredicateNode) {
    rewritePattern(node.pattern, context);
  } else if (node instanceof ruby.EmbeddedStatementsNode && node.statements) {
    edits.wrap(node.statements, '(', `).${names.of('to_s')}`);
  } else if (node instanceof ruby.BlockArgumentNode && node.expression) {
    rewriteBlockArgument(node.expression, context);
  } else if (node instanceof ruby.HashNode && node.elements.length > 0 && node.elements.every(hasModuleForKey)) {
    edits.wrap(node, '', `.${names.of('compare_by_identity')}`);
  } else if (node instanceof ruby.SplatNode && node.expression && !isRestParameter(node.expression, ancestors)) {
    if (parent instanceof ruby.ArgumentsNode || parent instanceof ruby.ArrayNode) {
      edits.wrap(node.expression, '(', `).${names.of('to_splat')}`);
    }
  }
}

function hasModuleForKey(pair: ruby.Node): boolean {
  return pair instanceof ruby.AssocNode && pair.key instanceof ruby.ConstantReadNode && /[a-z]/.test(pair.key.name);
}

function isRestParameter(value: ruby.Node, ancestors: readonly ruby.Node[]): boolean {
  return value instanceof ruby.LocalVariableReadNode && ancestors.some((scope) => {
    const declared = scope instanceof ruby.DefNode || isBlock(scope) ? scope.parameters : null;
    const list = declared instanceof ruby.BlockParametersNode ? declared.parameters : declared;
    const rest = list instanceof ruby.ParametersNode ? list.rest : null;
    return rest instanceof ruby.RestParameterNode && rest.name === value.name;
  });
}

/** Turns `A` or `*LIST` into a test of `subject`. */
function test(pattern: ruby.Node, subject: string, { edits, names }: Context): void {
  const covers = `${names.of('===')}(${subject})`;
  if (!(pattern instanceof ruby.SplatNode)) return edits.wrap(pattern, '(', `).${covers}`);
  edits.wrap(pattern, '', `).${names.of('to_splat')}.${names.of('any?')} { |__pattern| __pattern.${covers} }`);
  edits.replace(pattern.operatorLoc, '(');
}

function rewriteCase(node: ruby.CaseNode, context: Context): void {
  if (!node.predicate) return;
  const subject = context.edits.temporary();
  context.edits.wrap(node, '', ' end');
  context.edits.replace(node.caseKeywordLoc, `begin ${subject} =`);
  context.edits.wrap(node.predicate, '(', '); case ');
  for (const clause of node.conditions) {
    if (clause instanceof ruby.WhenNode) clause.conditions.forEach((pattern) => test(pattern, subject, context));
  }
}

function rewriteRescue(node: ruby.RescueNode, context: Context): void {
  if (node.exceptions.length === 0) {
    context.edits.replace(node.keywordLoc, `rescue (StandardError.${context.names.of('===')}($!)${VERDICT}`);
  }
  for (const pattern of node.exceptions) {
    context.edits.wrap(pattern, '(', VERDICT);
    test(pattern, '$!', context);
  }
}

function rewritePattern(pattern: ruby.Node, context: Context): void {
  if (pattern instanceof ruby.AlternationPatternNode) {
    [pattern.left, pattern.right].forEach((side) => rewritePattern(side, context));
  } else if (VALUE_PATTERNS.some((kind) => pattern instanceof kind)) {
    context.edits.wrap(pattern, `^(${ORIGINALS}::Pattern.of(`, '))');
  }
}

function rewriteBlockArgument(block: ruby.Node, { edits, names }: Context): void {
  if (block instanceof ruby.SymbolNode) {
    const name = block.unescaped.value;
    const operand = /^\w|@$|^[!~]$/.test(name) ? '' : '__other';
    edits.replace(block.location, `->(__item, ${operand || '*'}) { __item.${names.of(name)}(${operand}) }`);
  } else if (!(block instanceof ruby.LocalVariableReadNode)) {
    edits.wrap(block, '(', `)&.${names.of('to_proc')}`);
  }
}
