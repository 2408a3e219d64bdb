// Minitest matches `--name` against "Class#method". Rails rewrites a plain name, and the spaces in a pattern.
import * as ruby from '@ruby/prism/src/nodes.js';
import type { SourceMap } from './source-map';
import { isExample, isGroupCall, isTestClass, knownParts, qualifiedName, testMethodName } from './test-forms';
import { argumentsOf, statementsOf, walk } from './tree';

type Path = readonly ruby.Node[];

/** The pattern for the test or the group at the end of `path`, which runs from the root. */
export function minitestPattern(path: Path, source: SourceMap): string {
  const node = path.at(-1) as ruby.Node;
  const method = testMethodName(node);
  const group = groupPattern(path, source);
  if (method) return `/^${group}#${patternOf(method)}$/`;
  if (isExample(node)) return `/^${group}#test_${numberOf(node, path)}_${exampleTitle(node)}$/`;
  const names = node instanceof ruby.ClassNode ? [group, ...describedIn(node, source)] : [group];
  return `/^${names.length > 1 ? `(${names.join('|')})` : group}(#|::)/`;
}

export function classPattern(path: Path, source: SourceMap): string {
  return escape(qualifiedName(path, source));
}

/** Nested groups are joined by "::". Only later versions of minitest put a class before its `describe`. */
function groupPattern(path: Path, source: SourceMap): string {
  const classIndex = path.findLastIndex((node) => isTestClass(node, source));
  const className = classPattern(path.slice(0, classIndex + 1), source);
  const titles = path.slice(classIndex + 1).filter((node) => isGroupCall(node, source)).map(groupTitle);
  if (titles.length === 0) return className;
  return (className && `(${className}::)?`) + titles.join('::');
}

function describedIn(testClass: ruby.ClassNode, source: SourceMap): string[] {
  return statementsOf(testClass.body).filter((node) => isGroupCall(node, source)).map(groupTitle);
}

/** A constant is named in full, whatever part of its name is written. */
function groupTitle(call: ruby.CallNode): string {
  return argumentsOf(call).map((part) => {
    const isConstant = part instanceof ruby.ConstantReadNode || part instanceof ruby.ConstantPathNode;
    return isConstant && part.name ? `(\\w+::)*${escape(part.name)}` : patternOf(knownParts(part));
  }).join('::');
}

function exampleTitle(call: ruby.CallNode): string {
  const [title] = argumentsOf(call);
  return title ? patternOf(knownParts(title)) : 'anonymous';
}

/** Examples are numbered as they are defined. The number tells namesakes apart, unless a loop makes it unknown. */
function numberOf(example: ruby.CallNode, path: Path): string {
  const body = path.at(-2);
  const siblings = body instanceof ruby.StatementsNode ? body.body : [];
  const examples = siblings.filter(defines);
  const hasNamesake = examples.some((other) => other !== example && exampleTitle(other) === exampleTitle(example));
  const earlier = siblings.slice(0, siblings.indexOf(example));
  const holder = path.at(path.at(-3) instanceof ruby.ClassNode ? -3 : -4);
  const isInGroup = holder instanceof ruby.ClassNode || isDescribe(holder);
  const isCountable = isInGroup && !earlier.some((node) => !defines(node) && !isDescribe(node) && holdsExample(node));
  return hasNamesake && isCountable ? String(examples.indexOf(example) + 1).padStart(4, '0') : '\\d+';
}

/** An `it` without a block is skipped, and still takes a number. */
function defines(node: ruby.Node): node is ruby.CallNode {
  return node instanceof ruby.CallNode && !node.receiver && (node.name === 'it' || node.name === 'specify');
}

function isDescribe(node: ruby.Node | undefined): boolean {
  return node instanceof ruby.CallNode && (node.name === 'describe' || node.name === 'context');
}

function holdsExample(node: ruby.Node): boolean {
  let found = false;
  walk(node, (inner) => (found ||= defines(inner)));
  return found;
}

function patternOf(parts: string[]): string {
  return parts.map(escape).join('.*');
}

/** To plain ASCII without spaces, which means the same in every locale and to every runner. */
function escape(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
    .replace(/[^!-~]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}
