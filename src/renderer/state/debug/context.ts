import { create } from 'zustand';
import { request } from './connection';
import { selectedFrame, useDebug } from './store';

/** A Binding or a Proc that the console evaluates in, instead of the selected frame. */
export interface ConsoleContext {
  name: string;
  valueId: number;
  /** A pinned value stays the context across steps. */
  pinId?: number;
}

export const useConsoleContext = create<{ context?: ConsoleContext }>(() => ({}));

export function setConsoleContext(context: ConsoleContext | undefined): void {
  useConsoleContext.setState({ context });
}

/** The context's `valueId` at this stop. */
export async function contextValueId(): Promise<number | undefined> {
  const { context } = useConsoleContext.getState();
  if (context?.pinId === undefined) return context?.valueId;
  const { pins } = await request('bindscope/pins', undefined);
  return pins.find(({ pinId }) => pinId === context.pinId)?.valueId;
}

/** The context goes when its value does, or when the user chooses a frame. */
export function followConsoleContext(): void {
  useDebug.subscribe((state, before) => {
    const { context } = useConsoleContext.getState();
    if (!context) return;
    const hasMoved = selectedFrame(state) !== selectedFrame(before);
    const choseFrame = hasMoved && state.stop === before.stop;
    if (state.status === 'idle' || choseFrame || (hasMoved && context.pinId === undefined)) setConsoleContext(undefined);
  });
}
