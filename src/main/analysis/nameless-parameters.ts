import * as ruby from '@ruby/prism/src/nodes.js';
import type { Scope } from './scope';
import { childrenOf } from './tree';

/** Whether a scope takes an argument that no local holds: `*`, `**`, `&`, `...`, a destructured one or a second `_`. */
export function hasNamelessParameter({ node }: Scope): boolean {
  const written = 'parameters' in node ? node.parameters : null;
  const list = written instanceof ruby.BlockParametersNode ? written.parameters : written;
  return list instanceof ruby.ParametersNode && childrenOf(list).some(isNameless);
}

function isNameless(parameter: ruby.Node): boolean {
  if (parameter instanceof ruby.MultiTargetNode || parameter instanceof ruby.ForwardingParameterNode) return true;
  if (parameter instanceof ruby.RequiredParameterNode) return parameter.isRepeatedParameter();
  return 'name' in parameter && !parameter.name;
}
