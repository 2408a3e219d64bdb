import * as ruby from '@ruby/prism/src/nodes.js';
import { argumentsOf, literalText, walk } from '../../../src/main/analysis/tree';

/**
 * The methods that some files of the agent define, each as `name` and as `Module.name`. A call that is sure to reach
 * one of these needs no rewriting.
 */
export type Declarations = Set<string>;

export function declarationsIn(roots: ruby.Node[]): Declarations {
  const found: Declarations = new Set();
  for (const root of roots) {
    walk(root, (node, ancestors) => {
      const owner = ancestors.filter(isModule).at(-1);
      const singleton = (node instanceof ruby.DefNode && node.receiver) ||
        ancestors.some((outer) => outer instanceof ruby.SingletonClassNode);
      for (const name of definedBy(node)) {
        found.add(name);
        if (owner && singleton) found.add(`${owner.name}.${name}`);
      }
    });
  }
  return found;
}

function definedBy(node: ruby.Node): string[] {
  if (node instanceof ruby.DefNode) return [node.name];
  const readers = node instanceof ruby.CallNode && ['attr_reader', 'attr_accessor'].includes(node.name);
  return readers ? argumentsOf(node).flatMap((argument) => literalText(argument) ?? []) : [];
}

export function isModule(node: ruby.Node): node is ruby.ModuleNode | ruby.ClassNode {
  return node instanceof ruby.ModuleNode || node instanceof ruby.ClassNode;
}
