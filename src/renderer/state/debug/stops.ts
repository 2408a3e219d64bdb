import { DEEPEST_LIBRARY_CALL } from '../../../shared/exception-frames';
import type { ArgumentsOf, ResultOf } from '../../../shared/requests';
import type { StackFrame } from '../../../shared/requests/run';
import { inBackground, notifyError } from '../../ui/notices';
import { reveal } from '../files/store';
import { currentClient, onRunEvent, request } from './connection';
import { loadTextsOf } from './running-text';
import {
  isActive, isStopped, noStop, topFrame, useDebug, valuesChanged, whileStopped, type DebugState, type Stop,
} from './store';

const firstPageFrames = 24;
const pageFrames = 200;
/** How long a stop stays on screen once the program runs again. After a step, the next one is expected. */
const lingerMilliseconds = { step: 600, run: 150 };

/** Grows whenever a stack that is on its way is no longer wanted. */
let epoch = 0;
let lingering: ReturnType<typeof setTimeout> | undefined;

export function markRunning(motion: keyof typeof lingerMilliseconds): void {
  epoch += 1;
  if (useDebug.getState().status !== 'stopped') return;
  useDebug.setState(({ stop, heldStops }) => (
    { status: 'running', highlight: undefined, heldStops: heldStops.filter((each) => each !== stop) }
  ));
  lingering = setTimeout(() => {
    useDebug.setState(noStop);
    inBackground(showHeldStop());
  }, lingerMilliseconds[motion]);
}

/** Whether a thread has a stack to give, which it has only while its process rests. */
export function isResting(threadId: number): Promise<boolean> {
  return request('stackTrace', { threadId, levels: 1 }).then(() => true, () => false);
}

/** Each process stops on its own, so another may have been waiting behind the one that now runs. */
async function showHeldStop(): Promise<void> {
  const wanted = epoch;
  for (const stop of useDebug.getState().heldStops) {
    const rests = await isResting(stop.threadId);
    if (wanted !== epoch) return;
    if (rests) return showStop(stop, stop.threadId);
    useDebug.setState(({ heldStops }) => ({ heldStops: heldStops.filter((each) => each !== stop) }));
  }
}

async function stackTrace(args: ArgumentsOf<'stackTrace'>): Promise<ResultOf<'stackTrace'>> {
  const stack = await request('stackTrace', args);
  await loadTextsOf(stack.stackFrames);
  return stack;
}

/** Shows `stop` as seen from one thread. The stop and its frames arrive in the store together. */
export async function showStop(stop: Stop, threadId: number): Promise<void> {
  const wanted = ++epoch;
  clearTimeout(lingering);
  // Library frames fold, so it takes more of them to fill the list.
  const filling = useDebug.getState().frames.some(({ kind }) => kind === 'library') ? pageFrames : firstPageFrames;
  const stack = await stackTrace({ threadId, levels: stop.reason === 'exception' ? DEEPEST_LIBRARY_CALL : filling })
    .catch((error: unknown) => void (wanted === epoch && notifyError(error)));
  if (wanted !== epoch || (!stack && isStopped())) return;
  const { stackFrames: frames = [], totalFrames = 0 } = stack ?? {};
  const top = topFrame({ frames });
  const frameIndex = Math.max(0, frames.findIndex((frame) => frame === top));
  useDebug.setState(({ revision }) => (
    { status: 'stopped', stop, threadId, frames, totalFrames, frameIndex, revision: revision + 1 }
  ));
  revealFrame(frames[frameIndex]);
}

export async function selectThread(threadId: number): Promise<void> {
  const { stop, heldStops } = useDebug.getState();
  if (stop && isStopped()) await showStop(heldStops.find((each) => each.threadId === threadId) ?? stop, threadId);
}

/** Makes sure that the store holds the first `count` frames, or all that there are. */
export async function loadFrames(count: number): Promise<void> {
  const { frames, totalFrames, threadId, status } = useDebug.getState();
  if (status !== 'stopped' || frames.length >= Math.min(count, totalFrames)) return;
  const wanted = epoch;
  const levels = Math.max(pageFrames, count - frames.length);
  const page = await stackTrace({ threadId, startFrame: frames.length, levels }).catch(() => undefined);
  if (!page || wanted !== epoch) return;
  const longer = [...frames, ...page.stackFrames];
  if (longer.length > useDebug.getState().frames.length) useDebug.setState({ frames: longer });
}

/** Moves the source, the inspector, the watches and the console to a frame. */
export async function selectFrame(frameIndex: number): Promise<void> {
  const isCurrent = whileStopped();
  if (frameIndex >= useDebug.getState().frames.length) await loadFrames(frameIndex + 1);
  const frame = useDebug.getState().frames[frameIndex];
  if (!frame || !isCurrent()) return;
  useDebug.setState({ frameIndex });
  revealFrame(frame);
}

export async function selectFrameById(frameId: number): Promise<void> {
  const indexIn = ({ frames }: DebugState): number => frames.findIndex((frame) => frame.id === frameId);
  if (indexIn(useDebug.getState()) < 0) await loadFrames(useDebug.getState().totalFrames);
  await selectFrame(indexIn(useDebug.getState()));
}

function revealFrame(frame: StackFrame | undefined): void {
  if (frame?.source?.path) reveal(frame.source.path, frame.line, { isLibrary: frame.kind === 'library' });
}

async function loadThreads(): Promise<void> {
  const answer = await currentClient()?.request('threads', undefined).catch(() => undefined);
  if (answer && isActive()) useDebug.setState(answer);
}

/** Other threads have run during an evaluation, so the one that is shown may be elsewhere, or gone. */
async function followMovedThreads(): Promise<void> {
  const isCurrent = whileStopped();
  await loadThreads();
  const { stop, threads, threadId } = useDebug.getState();
  if (!stop || !isCurrent() || threadId === stop.threadId) return;
  await selectThread(threads.some(({ id }) => id === threadId) ? threadId : stop.threadId);
}

export function followStops(): void {
  let stopsSeen = 0;
  onRunEvent('stopped', (body) => {
    if (!isActive()) return;
    const { stop: shown, heldStops, threadId } = useDebug.getState();
    const stop = { threadId, ...body, id: ++stopsSeen };
    // A second process that stops does not take the window away from the first.
    if (!isStopped() || shown?.threadId === stop.threadId) inBackground(showStop(stop, stop.threadId));
    useDebug.setState({ heldStops: [...heldStops.filter((each) => each.threadId !== stop.threadId), stop] });
    inBackground(loadThreads());
  });
  onRunEvent('thread', () => isStopped() && inBackground(loadThreads()));
  onRunEvent('continued', () => markRunning('run'));
  onRunEvent('invalidated', ({ areas }) => {
    valuesChanged();
    if (areas?.includes('threads')) inBackground(followMovedThreads());
  });
  onRunEvent('ended', () => {
    epoch += 1;
    clearTimeout(lingering);
  });
}
