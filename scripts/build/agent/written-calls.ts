// Calls that the source spells out: `list.map`, `raise`, `a + b`, `table[key]`.
import * as ruby from '@ruby/prism/src/nodes.js';
import { argumentsOf, isBlock } from '../../../src/main/analysis/tree';
import { type Context, ORIGINALS } from './context';

/** The agent calls these only where the user asks for the program's own words. */
const PROGRAMS_OWN = new Set(['inspect', 'pretty_inspect', 'message', 'full_message', 'detailed_message', 'puts']);
/** Without a block, these make an Enumerator, which would call the method by its public name. */
const ENUMERATING = /^(each(_\w+)?|reverse_each|map|flat_map|filter_map|select|reject|sort_by|times|upto|downto|step)$/;
const TAKING_A_PATTERN = new Set(['grep', 'grep_v', 'any?', 'all?', 'none?', 'one?']);
const NEGATIONS = new Map([['!=', '=='], ['!~', '=~']]);
const NOT = ' ? false : true)';

export function rewriteCall(call: ruby.CallNode, ancestors: readonly ruby.Node[], context: Context): void {
  const { receiver, messageLoc: message, name } = call;
  if (!message || PROGRAMS_OWN.has(name)) return;
  if (receiver && !call.callOperatorLoc) {
    if (call.openingLoc && name.startsWith('[]')) rewriteIndex(call, context);
    else rewriteOperator(call, receiver, message, context);
  } else if (!staysInAgent(call, ancestors, context)) {
    const hidden = hiddenName(call, context);
    context.edits.replace(message, call.equalLoc ? hidden.slice(0, -1) : hidden);
    const [pattern] = argumentsOf(call);
    if (pattern && TAKING_A_PATTERN.has(name)) context.edits.wrap(pattern, `${ORIGINALS}::Pattern.of(`, ')');
  }
}

/** The value of an assignment, as one expression. */
export function wrapValue(value: ruby.Node, after: string, { edits }: Context): void {
  const bare = value instanceof ruby.ArrayNode && !value.openingLoc;
  edits.wrap(value, bare ? '[' : '(', `${bare ? ']' : ')'}${after}`);
}

function staysInAgent({ receiver, name }: ruby.CallNode, ancestors: readonly ruby.Node[], context: Context): boolean {
  if (receiver instanceof ruby.ConstantReadNode || receiver instanceof ruby.ConstantPathNode) {
    return name !== 'new' && context.agent.modules.has(receiver.name ?? '') && context.agent.methods.has(name);
  }
  if (receiver) return false;
  const runsAtLoad = !ancestors.some((node) => node instanceof ruby.DefNode || isBlock(node));
  return runsAtLoad || (!context.substitutes && context.file.methods.has(name));
}

function hiddenName({ receiver, name, block }: ruby.CallNode, { names, substitutes }: Context): string {
  if (substitutes && name.startsWith('native_')) return names.of(name.slice('native_'.length), 'native');
  if (!receiver) return names.of(name, 'self');
  return names.of(name, !block && ENUMERATING.test(name) ? 'enum' : 'call');
}

function rewriteIndex(call: ruby.CallNode, context: Context): void {
  const { edits, names } = context;
  const value = call.name === '[]=' ? argumentsOf(call).at(-1) : undefined;
  const kept = value && edits.temporary();
  if (value) edits.wrap(call, 'begin ', `); ${kept} end`);
  if (call.openingLoc) edits.replace(call.openingLoc, `.${names.of(call.name)}(`);
  if (call.closingLoc) edits.replace(call.closingLoc, value ? `, ${kept}` : ')');
  if (value) wrapValue(value, '', context);
}

function rewriteOperator(call: ruby.CallNode, receiver: ruby.Node, operator: ruby.Location, context: Context): void {
  const { edits, names } = context;
  const [operand] = argumentsOf(call);
  if (!operand) {
    edits.wrap(call, '', call.name === '!' ? `)${NOT}` : `).${names.of(call.name)}`);
    edits.replace(operator, call.name === '!' ? '((' : '(');
    return;
  }
  const negated = NEGATIONS.get(call.name);
  if (negated) edits.wrap(call, '(', NOT);
  edits.wrap(receiver, '(', ')');
  edits.replace(operator, `.${names.of(negated ?? call.name)}(`);
  edits.wrap(operand, '(', '))');
}
