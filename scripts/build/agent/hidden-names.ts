/**
 * How a method is called: on a receiver, on an implicit self, without its block (for an Enumerator), or by a
 * substitute that needs the very method that it stands in for.
 */
export type CallKind = 'call' | 'self' | 'enum' | 'native';

const OPERATORS: Record<string, string> = {
  '[]': 'at', '[]=': 'put', '+': 'plus', '-': 'minus', '*': 'times', '/': 'over', '%': 'modulo', '**': 'power',
  '==': 'equals', '!=': 'differs', '===': 'covers', '=~': 'matches', '!~': 'misses', '<=>': 'compare', '<': 'below',
  '<=': 'atMost', '>': 'above', '>=': 'atLeast', '<<': 'append', '>>': 'shift', '&': 'and', '|': 'or', '^': 'xor',
  '~': 'invert', '!': 'not', '+@': 'positive', '-@': 'negative', '`': 'run',
};

/** The names by which the agent calls methods, and the constants that it mentions. */
export class HiddenNames {
  readonly constants = new Set<string>();
  private readonly methods: Record<CallKind, Map<string, string>> = {
    call: new Map(), self: new Map(), enum: new Map(), native: new Map(),
  };

  of(name: string, kind: CallKind = 'call'): string {
    const operator = Object.hasOwn(OPERATORS, name) ? OPERATORS[name] : undefined;
    const hidden = operator ? `__${kind}Operator_${operator}` : `__${kind}_${name}`;
    this.methods[kind].set(name, hidden);
    if (kind === 'enum') this.of(name);
    return hidden;
  }

  /** Tells originals/boot/originals.rb what to keep. */
  toRuby(): string {
    const symbol = (name: string): string => `:${JSON.stringify(name)}`;
    const tables = Object.entries(this.methods).map(([kind, names]) =>
      `    ${kind}: { ${[...names].map((pair) => pair.map(symbol).join(' => ')).join(', ')} }`);
    return [
      'module Bindscope',
      `  HIDDEN_NAMES = Ractor.make_shareable({\n${tables.join(',\n')}\n  })`,
      `  MENTIONED_CONSTANTS = %i[${[...this.constants].join(' ')}].freeze`,
      'end\n',
    ].join('\n');
  }
}
