import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { create } from 'zustand';
import type { SourceRange } from '../../../shared/analysis';
import type { Events } from '../../../shared/requests';
import type { Breakpoint } from '../../../shared/requests/breakpoints';
import type { HistoryFields } from '../../../shared/requests/history';
import type { EngineInfo, StackFrame, Thread } from '../../../shared/requests/run';

export type Stop = Events['stopped'] & HistoryFields & {
  /** Never repeats. */
  id: number;
  threadId: number;
};

export interface DebugState {
  status: 'idle' | 'starting' | 'running' | 'stopped';
  /** Of the current run, or of the last one. */
  engine?: EngineInfo;
  exitCode?: number;
  /** The program was started elsewhere, and runs on when the window lets go of it. */
  isAttached: boolean;
  capabilities: Dap.Capabilities;
  history: Events['bindscope/history'];
  /** It outlasts `status: 'stopped'` by a moment, with its frames, so that a quick step does not flicker. */
  stop?: Stop;
  /** The stops that have not been resumed. There are several when a program has forked. */
  heldStops: Stop[];
  threads: Thread[];
  threadId: number;
  /** The selected thread's innermost frames. More are fetched as they are scrolled to. */
  frames: StackFrame[];
  totalFrames: number;
  frameIndex: number;
  /** Grows whenever values may have changed: at each stop, and after an edit or a console line. */
  revision: number;
  /** By the id of the user's breakpoint. Empty when nothing runs. */
  bound: Record<string, Breakpoint>;
  /** The source of the scope that the pointer is on, for the editor to tint. */
  highlight?: { path: string; range: SourceRange };
}

export const noStop = { stop: undefined, frames: [], totalFrames: 0, frameIndex: 0, highlight: undefined };

export const useDebug = create<DebugState>(() => ({
  ...noStop,
  status: 'idle',
  isAttached: false,
  capabilities: {},
  history: { available: false },
  heldStops: [],
  threads: [],
  threadId: 1,
  revision: 0,
  bound: {},
}));

/** Where the program is: the innermost frame that has source, but for a library's that raised on the user's behalf. */
export function topFrame({ frames }: Pick<DebugState, 'frames'>): StackFrame | undefined {
  return frames.find(({ source, presentationHint }) => source?.path !== undefined && presentationHint !== 'subtle');
}

export function selectedFrame({ frames, frameIndex }: DebugState): StackFrame | undefined {
  return frames[frameIndex];
}

export function isStopped(): boolean {
  return useDebug.getState().status === 'stopped';
}

export function isActive(): boolean {
  return useDebug.getState().status !== 'idle';
}

export function valuesChanged(): void {
  useDebug.setState(({ revision }) => ({ revision: revision + 1 }));
}

/** Returns a test of whether the program still rests at this stop, for an answer that took a while. */
export function whileStopped(): () => boolean {
  const id = useDebug.getState().stop?.id;
  return () => isStopped() && useDebug.getState().stop?.id === id;
}

/** Resolves once `isWanted` holds, or `signal` is aborted. */
export function untilState(isWanted: (state: DebugState) => boolean, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = useDebug.subscribe(check);
    function check(): void {
      if (!isWanted(useDebug.getState()) && !signal?.aborted) return;
      unsubscribe();
      resolve();
    }
    signal?.addEventListener('abort', check);
    check();
  });
}
