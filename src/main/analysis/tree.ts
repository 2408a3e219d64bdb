import * as ruby from '@ruby/prism/src/nodes.js';
import { covers } from './source-map';

/** Prism's own `compactChildNodes` and Visitor drop the children that are held in lists. */
export function childrenOf(node: ruby.Node): ruby.Node[] {
  return node.childNodes().filter((child) => child !== null);
}

/** Visits parents before children. `ancestors` runs from the root, and is only good during the call. */
export function walk(root: ruby.Node, visit: (node: ruby.Node, ancestors: readonly ruby.Node[]) => void): void {
  const ancestors: ruby.Node[] = [];
  const descend = (node: ruby.Node): void => {
    visit(node, ancestors);
    ancestors.push(node);
    childrenOf(node).forEach(descend);
    ancestors.pop();
  };
  descend(root);
}

/** The nodes that hold an offset, from the root inwards. */
export function nodesAt(root: ruby.Node, offset: number): ruby.Node[] {
  const children = root instanceof ruby.StatementsNode ? lastStartedBy(root.body, offset) : childrenOf(root);
  const inner = children.find((child) => covers(child.location, offset));
  return inner ? [root, ...nodesAt(inner, offset)] : [root];
}

/** At most one of these statements, by bisection, as a generated file may have very many. */
function lastStartedBy(statements: ruby.Node[], offset: number): ruby.Node[] {
  let [low, high] = [0, statements.length];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if ((statements[middle]?.location.startOffset ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return statements.slice(low, high);
}

export function isLoop(node: ruby.Node): node is ruby.ForNode | ruby.WhileNode | ruby.UntilNode {
  return node instanceof ruby.ForNode || node instanceof ruby.WhileNode || node instanceof ruby.UntilNode;
}

export function isBlock(node: ruby.Node | null | undefined): node is ruby.BlockNode | ruby.LambdaNode {
  return node instanceof ruby.BlockNode || node instanceof ruby.LambdaNode;
}

export function argumentsOf(call: ruby.CallNode): ruby.Node[] {
  return call.arguments_?.arguments_ ?? [];
}

/** The text of a plain String or Symbol literal. */
export function literalText(node: ruby.Node | undefined): string | undefined {
  return node instanceof ruby.StringNode || node instanceof ruby.SymbolNode ? node.unescaped.value : undefined;
}

export function statementsOf(body: ruby.Node | null): ruby.Node[] {
  if (body instanceof ruby.StatementsNode) return body.body;
  if (body instanceof ruby.BeginNode) return body.statements?.body ?? [];
  return body ? [body] : [];
}
