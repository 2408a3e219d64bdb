import { create } from 'zustand';

/** While this is off no breakpoint stops, nor any `debugger`. It is not stored, as it is easily forgotten. */
export const useActivation = create<{ active: boolean }>(() => ({ active: true }));

export function toggleActivation(): void {
  useActivation.setState(({ active }) => ({ active: !active }));
}

export function isArmed({ enabled }: { enabled: boolean }): boolean {
  return enabled && useActivation.getState().active;
}
