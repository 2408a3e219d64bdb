export type TokenKind = 'keyword' | 'string' | 'number' | 'symbol' | 'constant' | 'variable' | 'method' | 'comment';

export interface Token {
  text: string;
  kind?: TokenKind;
}

const patterns: [TokenKind, RegExp][] = [
  ['string', /"(?:[^"\\]|\\.)*"?/u],
  ['symbol', /(?<![:\w]):[\p{L}_@$][\p{L}\p{N}_]*[?!=]?|(?<![\p{L}\p{N}_./])[\p{L}_][\p{L}\p{N}_]*[?!]?:(?= )/u],
  ['keyword', /\b(?:nil|true|false)\b/u],
  ['number', /(?<![\p{L}\p{N}_:])-?\d+(?:\.\d+)?(?:e[-+]?\d+)?\b/u],
  ['constant', /(?<![\p{L}\p{N}_])\p{Lu}[\p{L}\p{N}_]*/u],
  ['variable', /@@?[\p{L}\p{N}_]+/u],
];
const anyToken = new RegExp(patterns.map(([, { source }]) => `(${source})`).join('|'), 'gu');

/** Splits a value's preview for colouring. Previews are not Ruby source: `#<` starts no comment. */
export function previewTokens(preview: string): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  for (const match of preview.matchAll(anyToken)) {
    const kind = patterns[match.slice(1).findIndex((group) => group !== undefined)]?.[0];
    tokens.push({ text: preview.slice(end, match.index) }, { text: match[0], kind });
    end = match.index + match[0].length;
  }
  return [...tokens, { text: preview.slice(end) }].filter(({ text }) => text !== '');
}
