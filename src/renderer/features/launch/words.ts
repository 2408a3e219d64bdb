const WORD = /(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gsu;
const QUOTED = /\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"/gsu;

/** Splits as a POSIX shell does, but expands nothing. Undefined when a quote or a backslash is left open. */
export function splitWords(text: string): string[] | undefined {
  if (text.replace(WORD, '').trim() !== '') return undefined;
  return (text.match(WORD) ?? []).map((word) => word.replace(QUOTED, unquote));
}

function unquote(_whole: string, escaped?: string, single?: string, double = ''): string {
  return escaped ?? single ?? double.replace(/\\(["\\$`])/g, '$1');
}

export function joinWords(words: string[]): string {
  return words.map((word) => (/^[^\s'"\\]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
}
