// Calls that an assignment makes: `count += 1`, `table[key] ||= []`, `first, second = pair`.
import * as ruby from '@ruby/prism/src/nodes.js';
import type { Context } from './context';
import { wrapKey, wrapValue } from './written-calls';

type IndexWrite = ruby.IndexOrWriteNode | ruby.IndexAndWriteNode | ruby.IndexOperatorWriteNode;

const INDEX_WRITES = [ruby.IndexOrWriteNode, ruby.IndexAndWriteNode, ruby.IndexOperatorWriteNode];

export function rewriteAssignment(node: ruby.Node, ancestors: readonly ruby.Node[], context: Context): void {
  const { edits, names } = context;
  if (node instanceof ruby.LocalVariableOperatorWriteNode || node instanceof ruby.InstanceVariableOperatorWriteNode) {
    edits.replace(node.binaryOperatorLoc, `= ${node.name}.${names.of(node.binaryOperator)}(`);
    wrapValue(node.value, ')', context);
  } else if (node instanceof ruby.CallOperatorWriteNode) {
    rewriteAttributeWrite(node, context);
  } else if (isIndexWrite(node)) {
    rewriteIndexWrite(node, context);
  } else if (node instanceof ruby.MultiWriteNode && !(node.value instanceof ruby.ArrayNode)) {
    // As a condition, it needs its value as it is.
    const [outer, parent] = ancestors.slice(-2);
    const isStatement = parent instanceof ruby.StatementsNode && !(outer instanceof ruby.ParenthesesNode);
    if (isStatement) wrapValue(node.value, `.${names.of('to_spread')}`, context);
  }
}

function isIndexWrite(node: ruby.Node): node is IndexWrite {
  return INDEX_WRITES.some((kind) => node instanceof kind);
}

function rewriteAttributeWrite(node: ruby.CallOperatorWriteNode, context: Context): void {
  const { edits, names } = context;
  if (!node.receiver || node.isSafeNavigation()) return;
  const holder = edits.temporary();
  edits.wrap(node.receiver, `(${holder} = `, ')');
  edits.replace(node.binaryOperatorLoc, `= ${holder}.${node.readName}.${names.of(node.binaryOperator)}(`);
  wrapValue(node.value, ')', context);
}

function rewriteIndexWrite(node: IndexWrite, context: Context): void {
  const { edits, names } = context;
  const keys = node.arguments_?.arguments_ ?? [];
  if (keys.length !== 1 || keys[0] instanceof ruby.SplatNode) return;
  const [table, key, value] = [edits.temporary(), edits.temporary(), edits.temporary()];
  const read = `${table}.${names.of('[]')}(${key})`;
  const write = `begin ${table}.${names.of('[]=')}(${key}, ${value} = `;
  edits.wrap(node, `begin ${table} = `, `); ${value} end end`);
  edits.replace(node.openingLoc, `; ${key} = (`);
  edits.replace(node.closingLoc, ');');
  wrapKey(keys[0], context);
  if (node instanceof ruby.IndexOperatorWriteNode) {
    edits.replace(node.binaryOperatorLoc, `${write}${read}.${names.of(node.binaryOperator)}(`);
    wrapValue(node.value, ')', context);
  } else {
    edits.replace(node.operatorLoc, `${read} ${node instanceof ruby.IndexOrWriteNode ? '||' : '&&'} ${write}`);
    wrapValue(node.value, '', context);
  }
}
