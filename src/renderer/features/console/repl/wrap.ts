const token = /"(?:[^"\\]|\\.)*"|#<|[-=]>|, |[[\]{}()>]/g;
const closers: Record<string, string> = { '[': ']', '{': '}', '(': ')', '#<': '>' };

/** A place after a comma, and where the item that follows it ends. */
interface Gap {
  at: number;
  depth: number;
  itemEnd: number;
}

function gapsIn(text: string): Gap[] {
  const gaps: Gap[] = [];
  const open: { closer?: string; last?: Gap }[] = [{}];
  for (const { 0: part, index } of text.matchAll(token)) {
    const innermost = open.at(-1) ?? {};
    if (closers[part]) open.push({ closer: closers[part] });
    if (part !== ', ' && part !== innermost.closer) continue;
    if (innermost.last) innermost.last.itemEnd = index + 1;
    if (part === ', ') gaps.push((innermost.last = { at: index + 2, depth: open.length - 1, itemEnd: text.length }));
    else open.pop();
  }
  return gaps;
}

/**
 * Breaks an `inspect` into rows of about `columns`, between items and indented by depth. Its first row starts at
 * `margin`. Text that has rows of its own is left as it is.
 */
export function wrapInspect(text: string, columns: number, margin: number): string {
  if (text.includes('\n')) return text;
  let wrapped = '';
  let row = { start: 0, column: margin };
  for (const { at, depth, itemEnd } of gapsIn(text)) {
    if (row.column + itemEnd - row.start < columns) continue;
    const column = Math.min(margin + depth, Math.floor(columns / 2));
    wrapped += `${text.slice(row.start, at - 1)}\n${' '.repeat(column)}`;
    row = { start: at, column };
  }
  return wrapped + text.slice(row.start);
}
