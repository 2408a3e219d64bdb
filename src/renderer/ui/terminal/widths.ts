import type { IUnicodeVersionProvider } from '@xterm/xterm';
import stringWidth from 'string-width';

type Width = 0 | 1 | 2;

const known = new Map<number, Width>();

/** How many cells a character takes. The terminal and the line editor share it, so they always agree. */
export function cellWidth(codePoint: number): Width {
  if (codePoint >= 0x20 && codePoint < 0x7f) return 1;
  let width = known.get(codePoint);
  if (width === undefined) {
    width = Math.min(2, stringWidth(String.fromCodePoint(codePoint))) as Width;
    known.set(codePoint, width);
  }
  return width;
}

export function textWidth(text: string): number {
  return [...text].reduce((sum, character) => sum + cellWidth(character.codePointAt(0) ?? 0), 0);
}

/** xterm's own table is from Unicode 6, where emoji are narrow. */
export const currentUnicode: IUnicodeVersionProvider = {
  version: 'current',
  wcwidth: cellWidth,
  // xterm packs these as bit 0: joins the cell before, and bits 1 and 2: the width.
  charProperties(codePoint, preceding) {
    const width = cellWidth(codePoint);
    const precedingWidth = (preceding >> 1) & 3;
    return width === 0 && precedingWidth > 0 ? (precedingWidth << 1) | 1 : width << 1;
  },
};
