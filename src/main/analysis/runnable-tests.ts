import * as ruby from '@ruby/prism/src/nodes.js';
import type { RunnableTest } from '../../shared/analysis';
import { parse } from './prism';
import type { SourceMap } from './source-map';
import { argumentsOf, isBlock, literalText, walk } from './tree';

const GROUP_CALLS = /^([fx]?describe|[fx]?context|feature|example_group)$/;
const EXAMPLE_CALLS = /^(f?it|f?specify|f?example|scenario)$/;
const MINITEST_SIGNS = /minitest|test_helper|\b(must|wont)_[a-z]+/i;

type Found = Omit<RunnableTest, 'line'>;

export async function runnableTests(text: string): Promise<RunnableTest[]> {
  const { root, source } = await parse(text);
  const specFramework = MINITEST_SIGNS.test(text) && !/\bRSpec\b/.test(text) ? 'minitest' : 'rspec';
  const tests: RunnableTest[] = [];
  walk(root, (node, ancestors) => {
    const found = inTestClass(node, ancestors, source) ?? inSpec(node, ancestors, source, specFramework);
    if (found) tests.push({ line: source.lineAt(node.location.startOffset), ...found });
  });
  return tests;
}

function inTestClass(node: ruby.Node, ancestors: readonly ruby.Node[], source: SourceMap): Found | undefined {
  if (node instanceof ruby.ClassNode && isTestClass(node, source)) {
    const title = qualifiedName([...ancestors, node], source);
    return { framework: 'minitest', kind: 'group', title, filter: `/^${escapeRegexp(title)}#/` };
  }
  const method = testMethodName(node);
  const owner = method && ancestors.findLast((outer) => outer instanceof ruby.ClassNode);
  if (!owner || !isTestClass(owner, source)) return undefined;
  return {
    framework: 'minitest',
    kind: 'test',
    title: method,
    filter: `${qualifiedName(ancestors, source)}#${method}`,
  };
}

/** `def test_x`, or Rails's `test "x" do`. */
function testMethodName(node: ruby.Node): string | undefined {
  if (node instanceof ruby.DefNode) return !node.receiver && node.name.startsWith('test_') ? node.name : undefined;
  if (!(node instanceof ruby.CallNode) || node.name !== 'test' || node.receiver || !isBlock(node.block))
    return undefined;
  const title = literalText(argumentsOf(node)[0]);
  return title && `test_${title.replace(/\s+/g, '_')}`;
}

function isTestClass(node: ruby.ClassNode, source: SourceMap): boolean {
  return node.superclass !== null && /(Test|TestCase|::Spec)$/.test(source.textOf(node.superclass.location));
}

function qualifiedName(nodes: readonly ruby.Node[], source: SourceMap): string {
  return nodes
    .filter((node) => node instanceof ruby.ClassNode || node instanceof ruby.ModuleNode)
    .map((node) => source.textOf(node.constantPath.location))
    .reduce((outer, name) => (outer && !name.startsWith('::') ? `${outer}::${name}` : name.replace(/^::/, '')), '');
}

function inSpec(
  node: ruby.Node,
  ancestors: readonly ruby.Node[],
  source: SourceMap,
  framework: Found['framework'],
): Found | undefined {
  if (!(node instanceof ruby.CallNode) || !isBlock(node.block)) return undefined;
  const isGroup = (call: ruby.Node): call is ruby.CallNode =>
    call instanceof ruby.CallNode &&
    GROUP_CALLS.test(call.name) &&
    isBlock(call.block) &&
    (!call.receiver || /^(::)?RSpec$/.test(source.textOf(call.receiver.location)));
  const titleOf = (call: ruby.CallNode): string => {
    const [first] = argumentsOf(call);
    return literalText(first) ?? (first ? source.textOf(first.location) : 'anonymous');
  };
  const example = EXAMPLE_CALLS.test(node.name) && !node.receiver;
  const title = titleOf(node);
  if (!example && !isGroup(node)) return undefined;
  const groups = ancestors.filter(isGroup);
  const inClass = ancestors.some((outer) => outer instanceof ruby.ClassNode && isTestClass(outer, source));
  if (groups.length === 0 && !inClass && (example || node.name.endsWith('context'))) return undefined;

  const kind = example ? 'test' : 'group';
  if (framework === 'rspec' && !inClass) return { framework, kind, title };
  // Minitest joins the titles of nested groups with "::", and numbers each example.
  const path = [...groups, ...(example ? [] : [node])].map((call) => patternOfTitle(call, titleOf(call))).join('::');
  const filter = example ? `/${path}#test_\\d+_${patternOfTitle(node, title)}$/` : `/${path}(#|::)/`;
  return { framework: 'minitest', kind, title, filter };
}

function patternOfTitle(call: ruby.CallNode, title: string): string {
  const [first, second] = argumentsOf(call);
  return second || first instanceof ruby.InterpolatedStringNode ? '.*' : escapeRegexp(title);
}

function escapeRegexp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}
