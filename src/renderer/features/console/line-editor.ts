import { inBackground } from '../../ui/notices';
import type { InputContent } from '../../ui/terminal/input-layout';
import type { Key } from '../../ui/terminal/keys';
import { edits, emptyLine, insert, lineOf, moveRow } from '../../ui/terminal/line-edits';
import type { Screen } from '../../ui/terminal/screen';
import { render, type Span } from '../../ui/terminal/styled-text';
import { textWidth } from '../../ui/terminal/widths';
import { CompletionMenu } from './completion-menu';
import { remember, useConsoleHistory } from './history';
import { HistorySearch } from './history-search';
import { breakRow, outdentCloser } from './indent';
import { completionsAt, highlightInput, isComplete, runInput } from './interpreter';
import { prompt } from './prompt';

/** Reads input of one or more rows. Keys that come while it waits for an answer are kept, in order. */
export class LineEditor {
  private line = emptyLine;
  private readonly typedAhead: Key[] = [];
  private busy: AbortController | undefined;
  private isRunning = false;
  private search: HistorySearch | undefined;
  private menu: CompletionMenu | undefined;
  /** How far back in the history the input is from, and what was being typed before that. */
  private recalled = { depth: 0, draft: '' };

  constructor(private readonly screen: Screen) {}

  get isEmpty(): boolean {
    return this.line.text === '' && !this.search && !this.busy;
  }

  press(key: Key): void {
    if (key.name === 'Ctrl+C' && this.busy) {
      this.typedAhead.length = 0;
      this.busy.abort();
      if (this.isRunning) return;
    }
    this.typedAhead.push(key);
    if (!this.busy) inBackground(this.drain());
  }

  redraw(): void {
    if (this.isRunning) return;
    const { spans, cursor } = this.search?.content() ?? this.content();
    this.screen.showInput({ spans: [...spans, ...(this.menu?.spans(this.screen.terminal.cols) ?? [])], cursor });
  }

  private async drain(): Promise<void> {
    for (let key = this.typedAhead.shift(); key; key = this.typedAhead.shift()) {
      const pending = new AbortController();
      const waiting = this.handle(key, pending.signal);
      if (waiting) {
        this.busy = pending;
        await waiting.finally(() => (this.busy = undefined));
      }
    }
    this.redraw();
  }

  private handle(key: Key, signal: AbortSignal): Promise<void> | void {
    if (this.search && this.continueSearch(this.search, key)) return;
    if (key.name !== 'Tab') this.menu = undefined;
    switch (key.name) {
      case 'Enter':
        return this.enter(signal);
      case 'Tab':
        return this.complete(signal);
      case 'Up':
        return this.moveOrRecall(-1);
      case 'Down':
        return this.moveOrRecall(1);
      case 'Ctrl+C':
        return this.commit([{ text: '^C', kind: 'muted' }]);
      case 'Ctrl+L':
        return this.screen.clear();
      case 'Ctrl+R':
        return void (this.search = new HistorySearch(useConsoleHistory.getState().entries));
      case 'NewRow':
        return void (this.line = breakRow(outdentCloser(this.line)));
    }
    this.line = key.text === undefined ? (edits[key.name]?.(this.line) ?? this.line) : insert(this.line, key.text);
  }

  /** False when the key ends the search and then has its usual meaning. */
  private continueSearch(search: HistorySearch, key: Key): boolean {
    if (search.handle(key)) return true;
    const givesUp = key.name === 'Ctrl+C' || key.name === 'Ctrl+G' || search.match === undefined;
    if (!givesUp) this.line = lineOf(search.match ?? '');
    this.search = undefined;
    return givesUp || key.name === 'Tab';
  }

  private moveOrRecall(direction: -1 | 1): void {
    const moved = moveRow(this.line, direction);
    if (moved) return void (this.line = moved);
    const { entries } = useConsoleHistory.getState();
    const depth = this.recalled.depth - direction;
    if (depth < 0 || depth > entries.length) return;
    this.recalled = { depth, draft: this.recalled.depth === 0 ? this.line.text : this.recalled.draft };
    this.line = lineOf(entries[entries.length - depth] ?? this.recalled.draft);
  }

  private async complete(signal: AbortSignal): Promise<void> {
    if (this.menu) {
      this.menu.advance();
      return void (this.line = this.menu.line);
    }
    if (/(^|\n) *$/.test(this.line.text.slice(0, this.line.cursor))) return void (this.line = insert(this.line, '  '));
    const completions = await completionsAt(this.line, signal);
    if (completions.words.length === 0) return;
    const menu = new CompletionMenu(this.line, completions);
    this.line = menu.line;
    if (completions.words.length > 1) this.menu = menu;
  }

  private async enter(signal: AbortSignal): Promise<void> {
    this.line = outdentCloser(this.line);
    const { text } = this.line;
    if (text.trim() === '') return this.commit();
    if (!(await isComplete(text))) {
      // In the first row the cursor is often left inside what was just corrected.
      this.line = breakRow(text.includes('\n') ? this.line : lineOf(text));
      return;
    }
    if (signal.aborted) return;
    this.commit();
    remember(text);
    this.isRunning = true;
    await runInput(text, signal).finally(() => (this.isRunning = false));
  }

  /** Leaves the input on screen as plain output, and starts a new one. */
  private commit(ending: Span[] = []): void {
    this.screen.showInput(undefined);
    this.screen.print(render([...this.content().spans, ...ending, { text: '\n' }]));
    this.line = emptyLine;
    this.recalled = { depth: 0, draft: '' };
  }

  private content(): InputContent {
    const { text, cursor } = this.line;
    const lead = prompt();
    const margin = ' '.repeat(textWidth(lead.text));
    const spans = highlightInput(text)
      .map((span) => ({ ...span, text: span.text.replaceAll('\n', `\n${margin}`) }));
    const rowsAbove = text.slice(0, cursor).split('\n').length - 1;
    return { spans: [lead, ...spans], cursor: lead.text.length + cursor + rowsAbove * margin.length };
  }
}
