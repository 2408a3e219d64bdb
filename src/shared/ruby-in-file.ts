const tag = /<%%|<%(#|={1,2}|-)?(.*?)(?:-?%>|$)/gs;

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

export function isTemplate(path: string): boolean {
  return path.endsWith('.erb');
}

/** The Ruby in a file's text, at the lines and columns where it stands. Of a template, that is the code of its tags. */
export function rubyIn(path: string, text: string): string {
  if (!isTemplate(path)) return text;
  let ruby = '';
  for (const { 1: sort = '', 2: code, index } of text.matchAll(tag)) {
    if (code === undefined || sort === '#') continue;
    const start = index + 2 + sort.length;
    ruby += blank(text.slice(ruby.length, start)) + code + ';';
  }
  return ruby + blank(text.slice(ruby.length));
}
