const TAG = /<%(?![%#])([=-]*)([^]*?)(-?%>|$)/g;

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

/** The Ruby of an ERB template, with each character on its own line and column. Other files are Ruby as they are. */
export function codeOf(path: string, text: string): string {
  if (!path.endsWith('.erb')) return text;
  let code = '';
  for (const { 1: sign = '', 2: ruby = '', 3: close = '', index } of text.matchAll(TAG)) {
    code += blank(text.slice(code.length, index + 2 + sign.length)) + ruby + (close && ';'.padEnd(close.length));
  }
  return code + blank(text.slice(code.length));
}
