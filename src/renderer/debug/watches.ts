import { z } from 'zod';
import { create } from 'zustand';
import { persist } from '../state/persist';

const watches = z.object({ expressions: z.array(z.string()) });

export const useWatches = create<z.infer<typeof watches>>(() => ({ expressions: [] }));

persist(useWatches, { key: 'watches', scope: 'project', schema: watches, pick: (state) => state });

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
