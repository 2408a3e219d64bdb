import * as ruby from '@ruby/prism/src/nodes.js';
import { argumentsOf, literalText, walk } from '../../../src/main/analysis/tree';

/** What some files of the agent define. A call that is sure to reach one of these needs no rewriting. */
export interface Declarations {
  modules: Set<string>;
  methods: Set<string>;
}

export function declarationsIn(roots: ruby.Node[]): Declarations {
  const found: Declarations = { modules: new Set(), methods: new Set() };
  for (const root of roots) {
    walk(root, (node) => {
      if (node instanceof ruby.ModuleNode || node instanceof ruby.ClassNode) found.modules.add(node.name);
      if (node instanceof ruby.DefNode) found.methods.add(node.name);
      if (node instanceof ruby.CallNode && ['attr_reader', 'attr_accessor'].includes(node.name)) {
        for (const argument of argumentsOf(node)) found.methods.add(literalText(argument) ?? '');
      }
    });
  }
  return found;
}
