import { insert, replace, rowStart, type Line } from '../../ui/terminal/line-edits';
import { highlightRuby } from './repl/highlight';

const unit = '  ';
const opener =
  /^\s*(def|class|module|if|unless|while|until|case|begin|for|else|elsif|when|in|rescue|ensure)\b|(\bdo|[{[(])\s*(\|[^|]*\|)?\s*$/;
const closer = /^\s*((end|else|elsif|when|in|rescue|ensure)\b|[}\])])/;

/** Spaces added inside a string or a heredoc would change its value. */
function endsInString(source: string): boolean {
  return /<<[~-]?['"`A-Z]/.test(source) || highlightRuby(`${source}\nx`).at(-1)?.kind === 'string';
}

function indentAfter(row: string): string {
  const own = /^ */.exec(row)?.[0] ?? '';
  return opener.test(row) && !/\bend\s*$/.test(row) ? own + unit : own;
}

/** Moves a row such as `end` out by one level, unless the user already has. */
export function outdentCloser(line: Line): Line {
  const start = rowStart(line);
  const above = line.text.slice(0, Math.max(0, start - 1));
  const row = line.text.slice(start, line.cursor);
  const given = indentAfter(above.slice(above.lastIndexOf('\n') + 1));
  if (given === '' || !closer.test(row) || !row.startsWith(given) || endsInString(above)) return line;
  return replace(line, start, line.cursor, row.slice(Math.min(unit.length, given.length)));
}

export function breakRow(line: Line): Line {
  const above = line.text.slice(0, line.cursor);
  return insert(line, `\n${endsInString(above) ? '' : indentAfter(above.slice(rowStart(line)))}`);
}
