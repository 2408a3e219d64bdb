import * as ruby from '@ruby/prism/src/nodes.js';
import type { RunnableTest } from '../../shared/analysis';
import { parse } from './prism';
import type { SourceMap } from './source-map';
import { isExample, isGroupCall, isTestClass, qualifiedName, testMethodName, titleOf, type Group } from './test-forms';
import { classPattern, minitestPattern } from './test-patterns';
import { walk } from './tree';

const MINITEST_SIGNS = /minitest|test_helper|\b(must|wont)_[a-z]+|^\s*(assert|refute)(_[a-z_]+)?\b/im;
const RSPEC_SIGNS = /\bRSpec\b|rails_helper|[)}]\s*\.(to|not_to|to_not)\b/;

export async function runnableTests(text: string): Promise<RunnableTest[]> {
  const { root, source } = await parse(text);
  const specsAreMinitest = MINITEST_SIGNS.test(text) && !RSPEC_SIGNS.test(text);
  const tests: RunnableTest[] = [];
  walk(root, (node, ancestors) => {
    const isGroup = (each: ruby.Node): each is Group => isTestClass(each, source) || isGroupCall(each, source);
    if (!isGroup(node) && !isExample(node) && testMethodName(node) === undefined) return;
    const groups = ancestors.filter(isGroup);
    const testClass = [...groups, node].findLast((each) => isTestClass(each, source));
    const framework = testClass ? frameworkOf(testClass, source) : specsAreMinitest ? 'minitest' : 'rspec';
    if (!canRun(node, ancestors, groups, framework)) return;

    const path = [...ancestors, node];
    const { line, endLine } = source.rangeOf(node.location);
    const kind = isGroup(node) ? 'group' : 'test';
    const title = node instanceof ruby.ClassNode ? qualifiedName(path, source) : titleOf(node, source);
    const filter = framework === 'minitest' ? minitestPattern(path, source)
      : node === testClass ? `/^${classPattern(path, source)}(::|$)/` : undefined;
    tests.push({ line, endLine, framework, kind, title, filter });
  });
  return tests;
}

function frameworkOf({ superclass }: ruby.ClassNode, source: SourceMap): RunnableTest['framework'] {
  return superclass && /Test::Unit::/.test(source.textOf(superclass.location)) ? 'test-unit' : 'minitest';
}

function canRun(node: ruby.Node, ancestors: readonly ruby.Node[], groups: Group[], framework: string): boolean {
  if (node instanceof ruby.ClassNode) return true;
  if (groups.length === 0) return node instanceof ruby.CallNode && /describe|feature|example_group/.test(node.name);
  if (testMethodName(node) === undefined) return true;
  // A helper class inside a test may have methods that only look like tests.
  const holder = ancestors.findLast((outer) => (
    groups.includes(outer as Group) || outer instanceof ruby.ClassNode || outer instanceof ruby.ModuleNode
  ));
  return framework !== 'rspec' && holder === groups.at(-1);
}
