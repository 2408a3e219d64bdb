import * as z from 'zod';
import { create } from 'zustand';
import type { Pin } from '../../../shared/requests/values';
import { persisted } from '../settings/persist';
import { onRunEvent, request } from './connection';
import { setConsoleContext, useConsoleContext } from './context';
import { valuesChanged } from './store';

const watches = z.object({ expressions: z.array(z.string()) });

export const useWatches = create<z.infer<typeof watches>>(() => ({ expressions: [] }));

export const storedWatches = persisted(useWatches, {
  key: 'watches',
  scope: 'project',
  schema: watches,
  pick: (state) => state,
});

function setWatches(expressions: string[]): void {
  useWatches.setState({ expressions: [...new Set(expressions.map((each) => each.trim()).filter(Boolean))] });
}

export function addWatch(expression: string): void {
  setWatches([...useWatches.getState().expressions, expression]);
}

/** An empty replacement removes the watch. */
export function replaceWatch(expression: string, replacement: string): void {
  setWatches(useWatches.getState().expressions.map((each) => (each === expression ? replacement : each)));
}

/** The adapter holds the pinned values. Their number tells whether it is worth asking for them. */
export const usePins = create(() => ({ count: 0 }));

export function followPins(): void {
  onRunEvent('ended', () => usePins.setState({ count: 0 }));
}

export async function pin(valueId: number, name: string): Promise<Pin> {
  const pinned = await request('bindscope/pin', { valueId, name });
  usePins.setState(({ count }) => ({ count: count + 1 }));
  valuesChanged();
  return pinned;
}

export async function unpin(pinId: number): Promise<void> {
  await request('bindscope/unpin', { pinId });
  if (useConsoleContext.getState().context?.pinId === pinId) setConsoleContext(undefined);
  usePins.setState(({ count }) => ({ count: count - 1 }));
  valuesChanged();
}
