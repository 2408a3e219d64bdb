import { create } from 'zustand';
import type { Evaluation } from '../../../../shared/requests/values';
import { previewTokens } from '../../../ui/preview-tokens';
import { ProgramColours } from '../../../ui/terminal/program-colours';
import { Screen } from '../../../ui/terminal/screen';
import { render, type Span, type Style } from '../../../ui/terminal/styled-text';
import { wrapInspect } from './wrap';

/** Whether Tab completes. On empty input it moves the focus instead. */
export const tabKey = { completes: (): boolean => false };

export const consoleScreen = new Screen({ label: 'Console input', wantsTab: () => tabKey.completes() });

/** The last answer as plain text, for a screen reader. */
export const useAnnouncement = create(() => ({ text: '' }));

const longestAnnouncement = 500;
const colours = new ProgramColours();
let isAtLineStart = true;

/** Prints a piece of a stream, which need not end its line. */
export function printOutput(text: string, kind?: Style, onShown?: () => void): void {
  const drawn = colours.render(text.replaceAll('\r\n', '\n'), kind);
  consoleScreen.print(drawn, onShown);
  if (drawn !== '') isAtLineStart = drawn.replaceAll('\x1b[0m', '').endsWith('\n');
}

export function endOutputLine(): void {
  const rest = colours.end();
  if (rest !== '' || !isAtLineStart) consoleScreen.print(`${rest}\r\n`);
  isAtLineStart = true;
}

export function printLine(...spans: Span[]): void {
  endOutputLine();
  consoleScreen.print(render([...spans, { text: '\n' }]));
  useAnnouncement.setState({ text: spans.map(({ text }) => text).join('').slice(0, longestAnnouncement) });
}

export function printNote(text: string): void {
  printLine({ text, kind: 'muted' });
}

export function printValue({ result, inspectFailure }: Evaluation): void {
  const lead = '=> ';
  if (inspectFailure) printNote(`Its inspect method failed. ${inspectFailure.split('\n', 1).join('')}`);
  printLine({ text: lead, kind: 'muted' }, ...previewTokens(wrapInspect(result, consoleScreen.terminal.cols, lead.length)));
}

const mostUnshownLogs = 5000;
const logs = { unshown: 0, dropped: 0 };

/** Nothing holds a logpoint back, so one that outruns the terminal loses lines rather than filling the memory. */
export function printLog(text: string, kind?: Style): void {
  if (logs.unshown >= mostUnshownLogs && kind === undefined) return void (logs.dropped += 1);
  endOutputLine();
  logs.unshown += 1;
  const lines = (text.endsWith('\n') ? text : `${text}\n`).replaceAll('\r\n', '\n');
  consoleScreen.print(render([{ text: lines, kind }]), () => {
    logs.unshown -= 1;
    if (logs.unshown > 0 || logs.dropped === 0) return;
    printNote(`${logs.dropped.toLocaleString('en')} log lines came too fast to be shown.`);
    logs.dropped = 0;
  });
}
