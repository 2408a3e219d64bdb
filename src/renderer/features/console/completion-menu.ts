import { replace, type Line } from '../../ui/terminal/line-edits';
import type { Span } from '../../ui/terminal/styled-text';
import { textWidth } from '../../ui/terminal/widths';

export interface Completions {
  /** Each word replaces the input from this offset to the cursor. */
  from: number;
  words: string[];
}

const menuRows = 3;

function commonStart(words: string[]): string {
  const characters = [...words[0] ?? ''];
  while (!words.every((word) => word.startsWith(characters.join('')))) characters.pop();
  return characters.join('');
}

/** The first Tab completes as far as all words agree and lists them. Each further Tab takes the next word. */
export class CompletionMenu {
  private chosen = -1;

  constructor(private readonly original: Line, private readonly completions: Completions) {}

  get line(): Line {
    const { original, completions: { from, words } } = this;
    const word = words[this.chosen] ?? commonStart(words);
    return word.length < original.cursor - from ? original : replace(original, from, original.cursor, word);
  }

  advance(): void {
    this.chosen = (this.chosen + 1) % this.completions.words.length;
  }

  /** The page of words that holds the chosen one. */
  spans(columns: number): Span[] {
    const { words } = this.completions;
    const width = Math.max(...words.map(textWidth)) + 2;
    const perRow = Math.max(1, Math.floor(columns / width));
    const perPage = perRow * menuRows;
    const first = Math.floor(Math.max(0, this.chosen) / perPage) * perPage;
    const more = words.length - first - perPage;
    const page = words.slice(first, first + perPage).flatMap((word, index): Span[] => [
      { text: index % perRow === 0 ? '\n' : ' '.repeat(width - textWidth(words[first + index - 1] ?? '')) },
      { text: word, kind: first + index === this.chosen ? 'chosen' : 'muted' },
    ]);
    return more > 0 ? [...page, { text: `\n… and ${more} more`, kind: 'muted' }] : page;
  }
}
