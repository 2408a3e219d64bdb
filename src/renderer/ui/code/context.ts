import { Facet, type EditorState, type Text } from '@codemirror/state';
import type { SourcePosition, SourceRange } from '../../../shared/analysis';

/** The path of the file that an editor state shows. */
export const filePath = Facet.define<string, string>({ combine: (paths) => paths[0] ?? '' });

export function pathOf(state: EditorState): string {
  return state.facet(filePath);
}

/** Clamped, since the text may have changed since the position was found. */
export function offsetOf(text: Text, line: number, column = 1): number {
  const { from, to } = text.line(Math.max(1, Math.min(line, text.lines)));
  return Math.min(from + Math.max(0, column - 1), to);
}

export function offsetsOf(text: Text, range: SourceRange): { from: number; to: number } {
  return { from: offsetOf(text, range.line, range.column), to: offsetOf(text, range.endLine, range.endColumn) };
}

export function positionOf(text: Text, offset: number): SourcePosition {
  const { number, from } = text.lineAt(offset);
  return { line: number, column: offset - from + 1 };
}

export function element(tag: string, className: string, ...children: (string | Node)[]): HTMLElement {
  const created = document.createElement(tag);
  created.className = className;
  created.append(...children);
  return created;
}

/** Text in backticks is code. */
export function sentence(className: string, text: string): HTMLElement {
  const parts = text.split('`').map((part, index) => (index % 2 === 1 ? element('code', '', part) : part));
  return element('p', className, ...parts);
}
