import * as ruby from '@ruby/prism/src/nodes.js';
import type { SourceMap } from './source-map';
import { qualifiedName } from './test-forms';

export interface Surroundings {
  /** Full names, innermost first. */
  nesting: string[];
  /** Whether a `def` here makes a method of the class itself. */
  definesOnClass: boolean;
  /** The innermost method, unless a class has been opened inside it. */
  method?: ruby.DefNode;
}

/** `ancestors` runs from the root. */
export function surroundingsOf(ancestors: readonly ruby.Node[], source: SourceMap): Surroundings {
  const found: Surroundings = { nesting: [], definesOnClass: false };
  ancestors.forEach((node, index) => {
    if (node instanceof ruby.DefNode) found.method = node;
    if (node instanceof ruby.SingletonClassNode) found.definesOnClass = true;
    if (node instanceof ruby.CallNode && node.name === 'class_methods') found.definesOnClass = true;
    if (!(node instanceof ruby.ClassNode || node instanceof ruby.ModuleNode)) return;
    // A class's name and its superclass are looked up outside it.
    const inner = ancestors[index + 1];
    if (!inner || inner !== node.body) return;
    found.nesting.unshift(qualifiedName(ancestors.slice(0, index + 1), source));
    Object.assign(found, { definesOnClass: false, method: undefined });
  });
  return found;
}
