import * as ruby from '@ruby/prism/src/nodes.js';
import { parse } from '../../analysis/prism';
import { argumentsOf, literalText, walk } from '../../analysis/tree';

export interface Needs {
  need?: string;
  /** The names given to `require`, and to `require_relative`. */
  libraries: string[];
  neighbours: string[];
}

const PROCESSES = 'starts other processes';
const NEEDS_OF_CALLS: [RegExp, string][] = [
  [/^(Thread\.(new|start|fork)|Ractor\.new)$/, 'uses threads'],
  [/^(Kernel\.(fork|system|spawn|exec)|Process\.(fork|spawn|exec|daemon)|IO\.popen)$/, PROCESSES],
  [/^IO\.pipe$/, 'uses pipes'],
];

export async function needsIn(text: string): Promise<Needs> {
  const needs: Needs = { libraries: [], neighbours: [] };
  const calls: string[] = [];
  const ownMethods = new Set<string>();
  walk((await parse(text)).root, (node) => {
    if (node instanceof ruby.XStringNode || node instanceof ruby.InterpolatedXStringNode) needs.need = PROCESSES;
    if (node instanceof ruby.DefNode) ownMethods.add(`Kernel.${node.name}`);
    if (!(node instanceof ruby.CallNode)) return;
    const call = `${receiverName(node.receiver)}.${node.name}`;
    const name = literalText(argumentsOf(node)[0]);
    calls.push(call);
    if (name && call === 'Kernel.require') needs.libraries.push(name);
    if (name && call === 'Kernel.require_relative') needs.neighbours.push(name);
  });
  const builtIn = calls.filter((call) => !ownMethods.has(call));
  needs.need ??= NEEDS_OF_CALLS.find(([pattern]) => builtIn.some((call) => pattern.test(call)))?.[1];
  return needs;
}

function receiverName(receiver: ruby.Node | null): string {
  if (receiver === null) return 'Kernel';
  if (receiver instanceof ruby.ConstantReadNode) return receiver.name;
  return (receiver instanceof ruby.ConstantPathNode && !receiver.parent && receiver.name) || '';
}
