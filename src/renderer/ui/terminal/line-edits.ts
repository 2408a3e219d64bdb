export interface Line {
  text: string;
  /** An offset in `text`, never inside a character. */
  cursor: number;
}

export const emptyLine: Line = { text: '', cursor: 0 };

export function lineOf(text: string): Line {
  return { text, cursor: text.length };
}

type Motion = (line: Line) => number;
export type Edit = (line: Line) => Line;

const graphemes = new Intl.Segmenter();
const isWordPart = (character = ''): boolean => /[\w\u0080-\uffff]/.test(character);

const previous: Motion = ({ text, cursor }) => graphemes.segment(text).containing(cursor - 1)?.index ?? 0;
const next: Motion = ({ text, cursor }) => {
  const found = graphemes.segment(text).containing(cursor);
  return found ? found.index + found.segment.length : cursor;
};
export const rowStart: Motion = ({ text, cursor }) => text.slice(0, cursor).lastIndexOf('\n') + 1;
export const rowEnd: Motion = ({ text, cursor }) => `${text}\n`.indexOf('\n', cursor);

const wordStart: Motion = ({ text, cursor }) => {
  let at = cursor;
  while (at > 0 && !isWordPart(text[at - 1])) at -= 1;
  while (isWordPart(text[at - 1])) at -= 1;
  return at;
};
const wordEnd: Motion = ({ text, cursor }) => {
  let at = cursor;
  while (at < text.length && !isWordPart(text[at])) at += 1;
  while (isWordPart(text[at])) at += 1;
  return at;
};

export function replace({ text }: Line, from: number, to: number, inserted: string): Line {
  return { text: text.slice(0, from) + inserted + text.slice(to), cursor: from + inserted.length };
}

export function insert(line: Line, inserted: string): Line {
  return replace(line, line.cursor, line.cursor, inserted);
}

/** The same place one row up or down in input of several rows. Undefined when there is no such row. */
export function moveRow(line: Line, direction: -1 | 1): Line | undefined {
  const { text } = line;
  const neighbour = { text, cursor: direction < 0 ? rowStart(line) - 1 : rowEnd(line) + 1 };
  if (neighbour.cursor < 0 || neighbour.cursor > text.length) return undefined;
  const wanted = Math.min(rowStart(neighbour) + line.cursor - rowStart(line), rowEnd(neighbour));
  return { text, cursor: graphemes.segment(text).containing(wanted)?.index ?? wanted };
}

const move = (motion: Motion): Edit => (line) => ({ text: line.text, cursor: motion(line) });
const erase = (motion: Motion): Edit => (line) => {
  const target = motion(line);
  return replace(line, Math.min(line.cursor, target), Math.max(line.cursor, target), '');
};

/** The keys of Readline and of a text field, by the names that keys.ts gives them. */
export const edits: Record<string, Edit> = {
  Left: move(previous), 'Ctrl+B': move(previous),
  Right: move(next), 'Ctrl+F': move(next),
  Home: move(rowStart), 'Ctrl+A': move(rowStart),
  End: move(rowEnd), 'Ctrl+E': move(rowEnd),
  WordLeft: move(wordStart), WordRight: move(wordEnd),
  Backspace: erase(previous), Delete: erase(next), 'Ctrl+D': erase(next),
  WordBackspace: erase(wordStart), 'Ctrl+W': erase(wordStart), WordDelete: erase(wordEnd),
  'Ctrl+U': erase(rowStart), 'Ctrl+K': erase(rowEnd),
};
