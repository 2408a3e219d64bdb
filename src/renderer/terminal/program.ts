import type { ArgumentsOf, Events } from '../../shared/requests';
import { currentClient, onRunEvent } from '../debug/connection';
import { terminalSize } from '../debug/run';
import { isActive, useDebug } from '../debug/store';
import { CookedInput } from './cooked-input';
import { keyOf } from './keys';
import { Screen } from './screen';
import { render, styled } from './styled-text';

const fullReset = '\x1bc';
/** What a program that was stopped halfway may have left on: colours, a hidden cursor, mouse reports. */
const modesOff = '\x1b[0m\x1b[?25h\x1b[?1000l\x1b[?1002l\x1b[?1003l';

const hasPty = (): boolean => useDebug.getState().engine?.pty ?? false;
const sendInput = (input: ArgumentsOf<'bindscope/input'>): void => currentClient()?.notify('bindscope/input', input);

export const programScreen = new Screen({ label: 'Program input', wantsTab: () => isActive() && hasPty() });
const cookedInput = new CookedInput(programScreen, sendInput);
let isAtLineStart = true;

/** The adapter holds the program back until its output is acknowledged, which keeps memory bounded. */
function showOutput({ category, output }: Events['output']): void {
  if (category !== 'stdout' && category !== 'stderr') return;
  const client = currentClient();
  const isPlainError = category === 'stderr' && !output.includes('\x1b');
  isAtLineStart = output.endsWith('\n');
  programScreen.print(isPlainError ? styled(output, 'error') : output, () => {
    client?.notify('bindscope/outputShown', { length: output.length });
  });
}

function showEnd(): void {
  const { exitCode } = useDebug.getState();
  const text = exitCode === undefined ? 'The program was stopped.' : `The program exited with code ${exitCode}.`;
  cookedInput.reset();
  programScreen.print(modesOff + render([{ text: `${isAtLineStart ? '' : '\n'}${text}\n`, kind: 'muted' }]));
  isAtLineStart = true;
}

onRunEvent('launching', () => programScreen.print(fullReset));
onRunEvent('bindscope/engine', ({ pty }) => (programScreen.terminal.options.convertEol = !pty));
onRunEvent('output', showOutput);
onRunEvent('ended', showEnd);

programScreen.terminal.onData((data) => {
  if (!isActive() || useDebug.getState().isAttached) return;
  if (hasPty()) sendInput({ text: data });
  else cookedInput.handle(keyOf(data));
});

programScreen.terminal.onResize(({ cols: columns, rows }) => {
  Object.assign(terminalSize, { columns, rows });
  if (isActive()) currentClient()?.notify('bindscope/resize', { columns, rows });
});
