import type { InputContent } from '../../ui/terminal/input-layout';
import type { Key } from '../../ui/terminal/keys';
import { edits, lineOf } from '../../ui/terminal/line-edits';

/** Ctrl+R: finds the latest entry that holds what is typed, and earlier ones when pressed again. */
export class HistorySearch {
  private query = '';
  private skipped = 0;

  constructor(private readonly entries: string[]) {}

  get match(): string | undefined {
    return this.matches().at(-1 - this.skipped);
  }

  /** False for a key that ends the search. */
  handle({ name, text }: Key): boolean {
    if (name === 'Ctrl+R') this.skipped = Math.max(0, Math.min(this.skipped + 1, this.matches().length - 1));
    else if (text !== undefined) [this.query, this.skipped] = [this.query + text, 0];
    else if (name === 'Backspace') [this.query, this.skipped] = [edits.Backspace?.(lineOf(this.query)).text ?? '', 0];
    else return false;
    return true;
  }

  content(): InputContent {
    const { query, match = '' } = this;
    const label = query !== '' && match === '' ? 'no match for ' : 'search history ';
    const at = Math.max(0, match.indexOf(query));
    return {
      spans: [
        { text: label, kind: 'muted' },
        { text: query },
        { text: ' > ', kind: 'muted' },
        { text: match.slice(0, at) },
        { text: match.slice(at, at + query.length), kind: 'chosen' },
        { text: match.slice(at + query.length) },
      ],
      cursor: label.length + query.length,
    };
  }

  private matches(): string[] {
    return this.query === '' ? [] : this.entries.filter((entry) => entry.includes(this.query));
  }
}
