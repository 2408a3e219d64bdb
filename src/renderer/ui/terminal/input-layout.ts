import { styled, visible, type Span } from './styled-text';
import { cellWidth } from './widths';

export interface InputContent {
  spans: Span[];
  /** An offset in the text of the spans. */
  cursor: number;
}

export interface InputLayout {
  rows: string[];
  cursorRow: number;
  cursorColumn: number;
}

/** Breaks input into rows itself, so that it knows where the cursor is without asking the terminal. */
export function layOut({ spans, cursor }: InputContent, columns: number, startColumn = 0): InputLayout {
  const layout: InputLayout = { rows: [], cursorRow: 0, cursorColumn: startColumn };
  let row = '';
  let run = '';
  let column = startColumn;
  let offset = 0;

  function endRun(span: Span): void {
    row += styled(run, span.kind);
    run = '';
  }

  function endRow(span: Span): void {
    endRun(span);
    layout.rows.push(row);
    [row, column] = ['', 0];
  }

  function makeRoom(span: Span, width: number, holdsCursor: boolean): void {
    if (column + Math.max(width, holdsCursor ? 1 : 0) > columns) endRow(span);
    if (holdsCursor) Object.assign(layout, { cursorRow: layout.rows.length, cursorColumn: column });
  }

  for (const span of spans) {
    for (const character of span.text) {
      let holdsCursor = offset === cursor;
      for (const shown of visible(character)) {
        const width = cellWidth(shown.codePointAt(0) ?? 0);
        makeRoom(span, width, holdsCursor);
        holdsCursor = false;
        if (shown === '\n') endRow(span);
        else [run, column] = [run + shown, column + width];
      }
      offset += character.length;
    }
    endRun(span);
  }
  makeRoom({ text: '' }, 0, cursor >= offset);
  layout.rows.push(row);
  return layout;
}
