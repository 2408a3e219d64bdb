import type { StackFrame } from '../../../../shared/requests/run';
import { loadFrames, selectFrame, selectThread } from '../../../state/debug/stops';
import { useDebug } from '../../../state/debug/store';
import { describeLocation } from '../../../state/debug/wording';
import { printLine, printNote } from '../repl/output';
import { atStop, wholeNumber, type CommandGroup } from './command';

const listedFrames = 30;

function printFrame(frame: StackFrame, index: number): void {
  printLine(
    { text: `${index === useDebug.getState().frameIndex ? '→' : ' '} #${index} `, kind: 'muted' },
    { text: frame.name, kind: frame.kind === 'user' ? undefined : 'muted' },
    { text: ` ${describeLocation(frame)}`, kind: 'muted' },
  );
}

async function goToFrame(index: number): Promise<void> {
  await selectFrame(index);
  const { frames, totalFrames } = useDebug.getState();
  const frame = frames[index];
  if (!frame) throw new Error(`There is no frame ${index}. The outermost is ${totalFrames - 1}.`);
  printFrame(frame, index);
}

/** Passes over frames without source, which have nothing to evaluate in. */
async function moveBy(direction: 1 | -1, count: number): Promise<void> {
  const start = useDebug.getState().frameIndex;
  let target = start;
  for (let index = start + direction, left = count; left > 0; index += direction) {
    await loadFrames(index + 1);
    const frame = useDebug.getState().frames[index];
    if (!frame) break;
    if (frame.source?.path) [target, left] = [index, left - 1];
  }
  if (target === start && count > 0) throw new Error(`This is the ${direction > 0 ? 'outermost' : 'innermost'} frame.`);
  await goToFrame(target);
}

async function printStack(argument: string): Promise<void> {
  const count = wholeNumber(argument, listedFrames);
  await loadFrames(count);
  const { frames, totalFrames } = useDebug.getState();
  frames.slice(0, count).forEach(printFrame);
  if (totalFrames > count) printNote(`… and ${totalFrames - count} more`);
}

async function chooseThread(argument: string): Promise<void> {
  const { threads, threadId } = useDebug.getState();
  if (argument === '') {
    return threads.forEach(({ id, name }) =>
      printLine({ text: `${id === threadId ? '→' : ' '} ${id} `, kind: 'muted' }, { text: name }),
    );
  }
  const wanted = wholeNumber(argument);
  if (!threads.some(({ id }) => id === wanted)) throw new Error(`There is no thread ${wanted}. ,thread lists them.`);
  await selectThread(wanted);
}

export const frameCommands: CommandGroup = {
  title: 'Frames',
  commands: [
    { names: ['where', 'bt'], argument: '[COUNT]', summary: 'List the call stack', run: atStop(printStack) },
    {
      names: ['up'],
      argument: '[COUNT]',
      summary: 'Select the caller',
      run: atStop((count) => moveBy(1, wholeNumber(count, 1))),
    },
    {
      names: ['down'],
      argument: '[COUNT]',
      summary: 'Select the frame it called',
      run: atStop((count) => moveBy(-1, wholeNumber(count, 1))),
    },
    {
      names: ['frame', 'f'],
      argument: '[N]',
      summary: 'Select a frame by number',
      run: atStop((index) => goToFrame(wholeNumber(index, useDebug.getState().frameIndex))),
    },
    { names: ['thread'], argument: '[N]', summary: 'List threads, or select one', run: atStop(chooseThread) },
  ],
};
