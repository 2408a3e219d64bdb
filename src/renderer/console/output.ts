import { create } from 'zustand';
import { previewTokens } from '../debug/preview-tokens';
import { Screen } from '../terminal/screen';
import { render, type Span, type Style } from '../terminal/styled-text';

/** Whether Tab completes. On empty input it moves the focus instead. */
export const tabKey = { completes: (): boolean => false };

export const consoleScreen = new Screen({ label: 'Console input', wantsTab: () => tabKey.completes() });

/** The last answer as plain text, for a screen reader. */
export const useAnnouncement = create(() => ({ text: '' }));

const longestAnnouncement = 500;
let isAtLineStart = true;

/** Prints a piece of a stream, which need not end its line. */
export function printOutput(text: string, kind?: Style, onShown?: () => void): void {
  consoleScreen.print(render([{ text: text.replaceAll('\r\n', '\n'), kind }]), onShown);
  if (text !== '') isAtLineStart = text.endsWith('\n');
}

export function endOutputLine(): void {
  if (!isAtLineStart) printOutput('\n');
}

export function printLine(...spans: Span[]): void {
  endOutputLine();
  consoleScreen.print(render([...spans, { text: '\n' }]));
  useAnnouncement.setState({ text: spans.map(({ text }) => text).join('').slice(0, longestAnnouncement) });
}

export function printNote(text: string): void {
  printLine({ text, kind: 'muted' });
}

export function printValue(preview: string): void {
  printLine({ text: '=> ', kind: 'muted' }, ...previewTokens(preview));
}
