// The ways in which minitest, test-unit and RSpec let a test be written.
import * as ruby from '@ruby/prism/src/nodes.js';
import type { SourceMap } from './source-map';
import { argumentsOf, isBlock, literalText } from './tree';

const GROUP_CALLS = /^([fx]?describe|[fx]?context|feature|example_group)$/;
const EXAMPLE_CALLS = /^(f?it|f?specify|f?example|scenario)$/;

export type Group = ruby.ClassNode | ruby.CallNode;

export function isTestClass(node: ruby.Node, source: SourceMap): node is ruby.ClassNode {
  if (!(node instanceof ruby.ClassNode) || !node.superclass) return false;
  return /(Test|TestCase|Spec)$/.test(source.textOf(node.superclass.location)) || /.Tests?$/.test(node.name);
}

export function isGroupCall(node: ruby.Node, source: SourceMap): node is ruby.CallNode {
  if (!(node instanceof ruby.CallNode) || !GROUP_CALLS.test(node.name) || !isBlock(node.block)) return false;
  return !node.receiver || /^(::)?RSpec$/.test(source.textOf(node.receiver.location));
}

export function isExample(node: ruby.Node): node is ruby.CallNode {
  return node instanceof ruby.CallNode && EXAMPLE_CALLS.test(node.name) && !node.receiver && isBlock(node.block);
}

/** Of `def test_x`, or of Rails's `test "x" do`. Where a title is computed, its known parts. */
export function testMethodName(node: ruby.Node): string[] | undefined {
  if (node instanceof ruby.DefNode) return !node.receiver && node.name.startsWith('test_') ? [node.name] : undefined;
  if (!(node instanceof ruby.CallNode) || node.name !== 'test' || node.receiver || !isBlock(node.block)) return undefined;
  const [title] = argumentsOf(node);
  // Ruby's \s is narrower than JavaScript's.
  return title && knownParts(title).map((part, index) => (index ? '' : 'test_') + part.replace(/[ \t-\r]+/g, '_'));
}

/** The literal pieces of a text. Something is computed between each two of them. */
export function knownParts(node: ruby.Node): string[] {
  const literal = literalText(node);
  if (literal !== undefined) return [literal];
  if (!(node instanceof ruby.InterpolatedStringNode)) return ['', ''];
  return node.parts.map(knownParts).reduce((parts, [first = '', ...rest]) => (
    [...parts.slice(0, -1), (parts.at(-1) ?? '') + first, ...rest]
  ), ['']);
}

export function titleOf(node: ruby.Node, source: SourceMap): string {
  if (!(node instanceof ruby.CallNode)) return testMethodName(node)?.join('') ?? '';
  const [first] = argumentsOf(node);
  return literalText(first) ?? (first ? source.textOf(first.location) : 'anonymous');
}

/** The name of the innermost class or module among `nodes`, which run from the root inwards. */
export function qualifiedName(nodes: readonly ruby.Node[], source: SourceMap): string {
  return nodes
    .filter((node) => node instanceof ruby.ClassNode || node instanceof ruby.ModuleNode)
    .map((node) => source.textOf(node.constantPath.location))
    .reduce((outer, name) => (outer && !name.startsWith('::') ? `${outer}::${name}` : name.replace(/^::/, '')), '');
}
