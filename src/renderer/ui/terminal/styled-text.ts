/** SGR parameters. theme.ts gives these colours the editor's hues. */
const styleCodes = {
  error: '31', success: '32', constant: '33', number: '34', keyword: '35', symbol: '36', comment: '90', string: '91',
  warning: '93', method: '94', variable: '95', muted: '90', strong: '1', chosen: '7',
};

export type Style = keyof typeof styleCodes;

export interface Span {
  text: string;
  kind?: Style;
}

// eslint-disable-next-line no-control-regex
const controls = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** Spells out every control character but the line feed, so that none takes effect. */
export function visible(text: string): string {
  return text.replace(controls, (character) => {
    const hex = character.charCodeAt(0).toString(16).toUpperCase();
    return { '\t': '  ', '\x1b': '\\e', '\r': '\\r' }[character] ?? `\\u${hex.padStart(4, '0')}`;
  });
}

export function styled(safeText: string, style: Style | undefined): string {
  return style && safeText ? `\x1b[${styleCodes[style]}m${safeText}\x1b[0m` : safeText;
}

/** What to write to a terminal to show `spans`, whatever text they hold. */
export function render(spans: Span[]): string {
  return spans.map(({ text, kind }) => styled(visible(text).replaceAll('\n', '\r\n'), kind)).join('');
}
