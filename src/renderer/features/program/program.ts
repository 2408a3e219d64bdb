import { create } from 'zustand';
import type { ArgumentsOf, Events } from '../../../shared/requests';
import type { HistoryFields } from '../../../shared/requests/history';
import { currentClient, onRunEvent } from '../../state/debug/connection';
import { terminalSize } from '../../state/debug/run';
import { isActive, useDebug } from '../../state/debug/store';
import { useTheme } from '../../state/settings/theme';
import { keyOf } from '../../ui/terminal/keys';
import { Screen } from '../../ui/terminal/screen';
import { render, styled } from '../../ui/terminal/styled-text';
import { OutputMoments } from '../timeline/output-moments';
import { CookedInput } from './cooked-input';

const fullReset = '\x1bc';
/** What a program that was stopped halfway may have left on: colours, a hidden cursor, mouse reports. */
const modesOff = '\x1b[0m\x1b[?25h\x1b[?1000l\x1b[?1002l\x1b[?1003l';

const hasPty = (): boolean => useDebug.getState().engine?.pty ?? false;
const sendInput = (input: ArgumentsOf<'bindscope/input'>): void => currentClient()?.notify('bindscope/input', input);

export const programScreen = new Screen({ label: 'Program input', wantsTab: () => isActive() && hasPty() });
const cookedInput = new CookedInput(programScreen, sendInput);
const moments = new OutputMoments(programScreen.terminal);
let isAtLineStart = true;
/** A program that has ended ends again each time that its past is left. */
let hasShownEnd = false;

export const useProgramScreen = create(() => ({ isBlank: true }));

function markUsed(): void {
  if (useProgramScreen.getState().isBlank) useProgramScreen.setState({ isBlank: false });
}

function printRemark(text: string): void {
  const remark = `${isAtLineStart ? '' : '\n'}${text}\n`;
  programScreen.print(modesOff + render([{ text: remark, kind: 'muted' }]), () => moments.record(remark, undefined));
  isAtLineStart = true;
  markUsed();
}

function startAfresh(): void {
  programScreen.print(fullReset, () => moments.forgetFrom(0));
  [isAtLineStart, hasShownEnd] = [true, false];
  useProgramScreen.setState({ isBlank: true });
}

function showRewrite({ position }: { position: number }): void {
  moments.forgetFrom(position);
  hasShownEnd = false;
  printRemark('The program goes on from an earlier moment.');
}

/** The adapter holds the program back until its output is acknowledged, which keeps memory bounded. */
function showOutput({ category, output, position }: Events['output'] & HistoryFields): void {
  if ((category !== 'stdout' && category !== 'stderr') || !isActive()) return;
  const client = currentClient();
  const isPlainError = category === 'stderr' && !output.includes('\x1b');
  isAtLineStart = output.endsWith('\n');
  markUsed();
  programScreen.print(isPlainError ? styled(output, 'error') : output, () => {
    moments.record(output, position);
    client?.notify('bindscope/outputShown', { length: output.length });
  });
}

function showEnd(): void {
  const { exitCode } = useDebug.getState();
  cookedInput.reset();
  if (hasShownEnd) return;
  hasShownEnd = true;
  printRemark(exitCode === undefined ? 'The program was stopped.' : `The program exited with code ${exitCode}.`);
}

export function startProgramTerminal(): void {
  useTheme.subscribe(() => programScreen.restyle());
  moments.follow();
  onRunEvent('launching', startAfresh);
  onRunEvent('futureDropped', showRewrite);
  onRunEvent('bindscope/engine', ({ pty }) => (programScreen.terminal.options.convertEol = !pty));
  onRunEvent('output', showOutput);
  onRunEvent('ended', showEnd);

  programScreen.terminal.onData((data) => {
    if (!isActive() || useDebug.getState().isAttached) return;
    markUsed();
    if (hasPty()) sendInput({ text: data });
    else cookedInput.handle(keyOf(data));
  });

  programScreen.terminal.onResize(({ cols: columns, rows }) => {
    Object.assign(terminalSize, { columns, rows });
    if (isActive()) currentClient()?.notify('bindscope/resize', { columns, rows });
  });
}
