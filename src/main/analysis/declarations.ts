import * as ruby from '@ruby/prism/src/nodes.js';
import type { SourcePosition } from '../../shared/analysis';
import { parseFragment } from './prism';
import type { SourceMap } from './source-map';
import { surroundingsOf } from './surroundings';
import { qualifiedName } from './test-forms';
import { argumentsOf, literalText, statementsOf, walk } from './tree';

export interface Parent {
  how: 'include' | 'extend' | 'superclass';
  name: string;
  /** Where `name` is looked up. */
  nesting: string[];
}

export interface Declaration extends SourcePosition {
  /** A 'macro' is a method that a call such as `has_many` makes. */
  kind: 'constant' | 'method' | 'macro' | 'column' | 'instanceVariable';
  name: string;
  /** A full name, or a column's table. Empty at the top level. */
  owner: string;
  onClass?: boolean;
  /** Of a class or a module, in the order in which a method is looked for. */
  parents?: Parent[];
}

const NAMES_ALL = '[cm]?attr_(?:reader|writer|accessor)|class_attribute|(?:def_)?delegat(?:e|ors?)|store_accessor';
const NAMES_FIRST = 'alias_method|alias_attribute|define_(?:singleton_)?method|attribute|enum|scope|belongs_to|has_\\w+';
const MACRO = new RegExp(`^(?:(${NAMES_ALL})|${NAMES_FIRST})$`);
const LIKELY = new RegExp([
  /\bdef\s+(?:\w+\.)?([^\s(;]+)/, /\b(?:class|module|alias)\s+(\S+)/, /(@\w+|\b[A-Z]\w*)\s*(?:\|\|)?=[^=]/,
  `\\b(?:${NAMES_ALL}|${NAMES_FIRST})[ (]((?:.*,\\s*\\n)*.*)`, /^\s*t\.\w+ +["':](\w+)/,
].map((part) => (typeof part === 'string' ? part : part.source)).join('|'), 'gm');

/** One key for `total`, `total=` and `total?`, which a single declaration may make. */
export function keyOf(name: string): string {
  return name.replace(/(?<=\w)[=?!]$/, '');
}

/** The keys of all that a text declares, and some more. It spares parsing the files that cannot matter. */
export function likelyKeys(text: string): Set<string> {
  const keys = new Set<string>();
  for (const match of text.matchAll(LIKELY)) {
    const found = match.slice(1).join('');
    for (const word of found.match(/@?[\p{L}\p{N}_]+/gu) ?? [found]) keys.add(word);
  }
  return keys;
}

export async function declarationsIn(text: string): Promise<Declaration[]> {
  const { root, source } = await parseFragment(text);
  const found: Declaration[] = [];
  walk(root, (node, ancestors) => {
    const add = (kind: Declaration['kind'], name: string, at: ruby.Location, more: Partial<Declaration> = {}): void => {
      const { nesting, definesOnClass } = surroundingsOf([...ancestors, node], source);
      const position = source.positionAt(at.startOffset);
      found.push({ kind, name, owner: nesting[0] ?? '', ...position, ...more, onClass: definesOnClass || more.onClass });
    };
    if (node instanceof ruby.ClassNode || node instanceof ruby.ModuleNode) {
      const full = qualifiedName([...ancestors, node], source);
      const parents = parentsOf(node, full, surroundingsOf([...ancestors, node], source).nesting, source);
      add('constant', node.name, node.constantPath.location, { owner: full.slice(0, -node.name.length - 2), parents });
    } else if (node instanceof ruby.DefNode) add('method', node.name, node.nameLoc, { onClass: node.receiver !== null });
    else if (node instanceof ruby.ConstantWriteNode || node instanceof ruby.ConstantOrWriteNode) {
      add('constant', node.name, node.nameLoc);
    } else if (node instanceof ruby.InstanceVariableWriteNode || node instanceof ruby.InstanceVariableOrWriteNode) {
      add('instanceVariable', node.name, node.nameLoc);
    } else if (node instanceof ruby.AliasMethodNode) add('macro', literalText(node.newName) ?? '', node.newName.location);
    else if (node instanceof ruby.CallNode) {
      const table = node.receiver ? tableAround(ancestors) : undefined;
      const onClass = /^([cm]attr|scope|class_attribute|define_singleton)/.test(node.name);
      for (const name of table ? argumentsOf(node).slice(0, 1) : namedByMacro(node)) {
        add(table ? 'column' : 'macro', literalText(name) ?? '', name.location, table ? { owner: table } : { onClass });
      }
    }
  });
  return found;
}

function namedByMacro(call: ruby.CallNode): ruby.Node[] {
  const macro = call.receiver ? null : MACRO.exec(call.name);
  return macro ? argumentsOf(call).slice(0, macro[1] ? undefined : 1) : [];
}

function tableAround(ancestors: readonly ruby.Node[]): string | undefined {
  const call = ancestors.at(-3);
  return call instanceof ruby.CallNode && call.name === 'create_table' ? literalText(argumentsOf(call)[0]) : undefined;
}

function parentsOf(node: ruby.ClassNode | ruby.ModuleNode, name: string, outer: string[], source: SourceMap): Parent[] {
  const mixins = statementsOf(node.body).toReversed().flatMap((call) => {
    if (!(call instanceof ruby.CallNode) || !/^(include|prepend|extend)$/.test(call.name)) return [];
    const how = call.name === 'extend' ? 'extend' as const : 'include' as const;
    return argumentsOf(call).map(({ location }) => ({ how, name: source.textOf(location), nesting: [name, ...outer] }));
  });
  const superclass = node instanceof ruby.ClassNode && node.superclass;
  return superclass ? [...mixins, { how: 'superclass', name: source.textOf(superclass.location), nesting: outer }] : mixins;
}
