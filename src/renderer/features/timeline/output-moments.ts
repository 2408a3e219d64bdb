import type { Terminal } from '@xterm/xterm';
import { canTravel, goTo } from '../../state/debug/history';
import { notifyError } from '../../ui/notices';
import { rangesBetweenPlaces } from '../../ui/terminal/printed-places';
import { textWidth } from '../../ui/terminal/widths';

/** More than the terminal's scrollback holds. */
const keptPieces = 12_000;

/** Makes a click on a row's text travel to the position that `positionAt` gives for that row of the buffer. */
export function linkRowsToMoments(terminal: Terminal, positionAt: (row: number) => number | undefined): void {
  terminal.registerLinkProvider({
    provideLinks(y, answer) {
      const position = canTravel() ? positionAt(y - 1) : undefined;
      const text = terminal.buffer.active.getLine(y - 1)?.translateToString(true) ?? '';
      if (position === undefined || text === '') return answer(undefined);
      answer(rangesBetweenPlaces(terminal, y, textWidth(text)).map((range) => ({
        text,
        range,
        activate: (event) => void (event.button === 0 && !terminal.hasSelection() && goTo(position).catch(notifyError)),
        hover: () => terminal.element?.setAttribute('title', 'Go to the moment that printed this'),
        leave: () => terminal.element?.removeAttribute('title'),
      })));
    },
  });
}

/** Remembers which moment printed each line. Lines are counted by line feeds, which a resize does not change. */
export class OutputMoments {
  private lineFeeds = 0;
  private pieces: { firstLine: number; lastLine: number; position: number }[] = [];
  private startOfNext = 0;

  constructor(private readonly terminal: Terminal) {}

  follow(): void {
    this.terminal.onLineFeed(() => (this.lineFeeds += 1));
    linkRowsToMoments(this.terminal, (row) => this.positionAt(row));
  }

  /** Call it once the terminal has shown `text`. */
  record(text: string, position: number | undefined): void {
    const piece = { firstLine: this.startOfNext, lastLine: this.lineFeeds - (text.endsWith('\n') ? 1 : 0) };
    this.startOfNext = this.lineFeeds;
    if (position === undefined || piece.lastLine === this.pieces.at(-1)?.lastLine) return;
    this.pieces.push({ ...piece, position });
    if (this.pieces.length > 2 * keptPieces) this.pieces = this.pieces.slice(-keptPieces);
  }

  forgetFrom(position: number): void {
    this.pieces = this.pieces.filter((piece) => piece.position < position);
    this.startOfNext = this.lineFeeds;
  }

  private positionAt(row: number): number | undefined {
    const buffer = this.terminal.buffer.active;
    let line = this.lineFeeds;
    for (let below = buffer.baseY + buffer.cursorY; below > row; below -= 1) {
      if (!buffer.getLine(below)?.isWrapped) line -= 1;
    }
    return this.pieces.find(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine)?.position;
  }
}
