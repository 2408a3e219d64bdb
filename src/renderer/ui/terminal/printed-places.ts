import type { IBufferCellPosition, IBufferRange, Terminal } from '@xterm/xterm';

/** A `file:line` in a text. */
export interface PrintedPlace {
  name: string;
  line: number;
  column?: number;
  /** The text before it, in which a path with spaces begins. */
  before: string;
  from: number;
  to: number;
}

const PLACE = /(?<![^\s:'"`()<>[\]{},=|#])([^\s:'"`()<>[\]{},=|#]+)>?:(\d+)(?::(\d+))?/g;
const FILE_NAME = /\.(rb|erb|rake|ru|gemspec|haml|slim|j?builder|thor|ya?ml|feature|rbs|[jt]sx?|s?css|html)$/;
/** Such as bin/rails, but not the "//host:port" of an address. */
const PATH = /(Gem|Rake)file$|^\.{0,2}\/[^/]|^[a-z_]+\/[\w/-]+$/;
const MOST_WRAPPED_ROWS = 30;

export function placesIn(text: string): PrintedPlace[] {
  return [...text.matchAll(PLACE)].flatMap(({ 0: whole, 1: name = '', 2: line, 3: column, index }) => {
    if (name.startsWith('//') || !(FILE_NAME.test(name) || PATH.test(name))) return [];
    const before = text.slice(Math.max(0, index - 300), index);
    const position = { line: Number(line), column: Number(column) || undefined };
    return [{ name, ...position, before, from: index, to: index + whole.length }];
  });
}

/** The places that have a part on a row of the buffer, which counts from 1. A place may wrap onto other rows. */
export function placesOnRow(terminal: Terminal, y: number): (PrintedPlace & { range: IBufferRange })[] {
  const buffer = terminal.buffer.active;
  let [top, bottom] = [y - 1, y - 1];
  while (buffer.getLine(top)?.isWrapped && y - top < MOST_WRAPPED_ROWS) top -= 1;
  while (buffer.getLine(bottom + 1)?.isWrapped && bottom - y < MOST_WRAPPED_ROWS) bottom += 1;
  let text = '';
  const cells: IBufferCellPosition[] = [];
  for (let row = top; row <= bottom; row += 1) {
    const line = buffer.getLine(row);
    for (let x = 0; x < terminal.cols; x += 1) {
      const cell = line?.getCell(x);
      if (cell?.getWidth() !== 0) text += cell?.getChars() || ' ';
      while (cells.length < text.length) cells.push({ x: x + 1, y: row + 1 });
    }
  }
  return placesIn(text).flatMap((place) => {
    const [start, end] = [cells[place.from], cells[place.to - 1]];
    return start && end && start.y <= y && y <= end.y ? [{ ...place, range: { start, end } }] : [];
  });
}

/** The rest of a row's first `width` cells. xterm drops a link that overlaps another. */
export function rangesBetweenPlaces(terminal: Terminal, y: number, width: number): IBufferRange[] {
  const edges = placesOnRow(terminal, y).flatMap(({ range: { start, end } }) => (
    [start.y < y ? 0 : start.x - 1, end.y > y ? Infinity : end.x + 1]
  ));
  return [1, ...edges].flatMap((from, index) => {
    const to = edges[index] ?? width;
    return index % 2 === 0 && from <= to ? [{ start: { x: from, y }, end: { x: to, y } }] : [];
  });
}
