// Calls that the source spells out: `list.map`, `raise`, `a + b`, `table[key]`.
import * as ruby from '@ruby/prism/src/nodes.js';
import { argumentsOf, isBlock } from '../../../src/main/analysis/tree';
import { type Context, ORIGINALS } from './context';

/** The agent calls these only where the user asks for the program's own words. */
const PROGRAMS_OWN = new Set(['inspect', 'pretty_inspect', 'message', 'full_message', 'detailed_message', 'puts']);
/** Without a block, these make an Enumerator, which would call the method by its public name. */
const ENUMERATING = /^(each(_\w+)?|reverse_each|map|flat_map|filter_map|select|reject|sort_by|times|upto|downto|step)$/;
const TAKING_A_PATTERN = new Set(['grep', 'grep_v', 'any?', 'all?', 'none?', 'one?']);
const FILE_TEST = /^((file|directory|exist|size|zero|empty)\?|size|mtime)$/;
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
    wrapArguments(call, context);
  }
}

/** The value of an assignment, as one expression. */
export function wrapValue(value: ruby.Node, after: string, { edits }: Context): void {
  const bare = value instanceof ruby.ArrayNode && !value.openingLoc;
  edits.wrap(value, bare ? '[' : '(', `${bare ? ']' : ')'}${after}`);
}

/** Ruby hashes an Array by calling its `hash`, of which a Tuple has its own copy. */
export function wrapKey(key: ruby.Node | undefined, { edits }: Context): void {
  if (key instanceof ruby.ArrayNode && key.openingLoc) edits.wrap(key, `${ORIGINALS}::Tuple.new(`, ')');
}

/** Where C code would call a method of an argument, it gets one of the agent's own objects instead. */
function wrapArguments(call: ruby.CallNode, context: Context): void {
  const [first, second] = argumentsOf(call);
  const wrap = (argument: ruby.Node | undefined, kind: string): void => {
    if (!argument || argument instanceof ruby.SplatNode) return;
    context.edits.wrap(argument, `${ORIGINALS}::${kind}.of(`, ')');
  };
  if (call.name === 'fetch' || call.name === 'key?') wrapKey(first, context);
  if (TAKING_A_PATTERN.has(call.name)) wrap(first, 'Pattern');
  if (/^g?sub!?$/.test(call.name)) wrap(second, 'Text');
  if (call.receiver instanceof ruby.ConstantReadNode && call.receiver.name === 'File' && FILE_TEST.test(call.name)) {
    wrap(first, 'Text');
  }
}

function staysInAgent({ receiver, name }: ruby.CallNode, ancestors: readonly ruby.Node[], context: Context): boolean {
  if (receiver instanceof ruby.ConstantReadNode || receiver instanceof ruby.ConstantPathNode) {
    return context.agent.has(`${receiver.name}.${name}`);
  }
  if (receiver) return false;
  const runsAtLoad = !ancestors.some((node) => node instanceof ruby.DefNode || isBlock(node));
  return runsAtLoad || (!context.substitutes && context.file.has(name));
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
  wrapKey(argumentsOf(call)[0], context);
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
