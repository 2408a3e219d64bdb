import type * as z from 'zod';
import type { StoreApi } from 'zustand';
import type { StateScope, StoredState } from '../../../shared/bridge-types';
import { notify, notifyError } from '../../ui/notices';
import { bridge } from '../bridge';

interface Persistence<State, Saved> {
  key: string;
  scope: StateScope;
  schema: z.ZodType<Saved>;
  /** The part of the state to keep. It is merged back at start-up. */
  pick(state: State): Saved;
}

/** Puts what was stored back into a store, and stores its changes from then on. */
export type Persisted = (stored: StoredState) => void;

/** Describes the part of a store that is kept on disk. It takes effect once start.ts lists it. */
export function persisted<State, Saved extends Partial<State>>(
  store: StoreApi<State>,
  { key, scope, schema, pick }: Persistence<State, Saved>,
): Persisted {
  return (stored) => {
    const parsed = schema.safeParse(stored[scope][key]);
    if (parsed.success) store.setState(parsed.data);
    else if (key in stored[scope]) bridge.call('setStateAside', { scope, key }).then(notifyError, notifyError);
    let written = JSON.stringify(pick(store.getState()));
    store.subscribe((state) => {
      const value = pick(state);
      const text = JSON.stringify(value);
      if (text === written) return;
      written = text;
      bridge.call('saveState', { scope, key, value }).catch(notifyError);
    });
  };
}

export async function restoreState(parts: Persisted[]): Promise<void> {
  const stored = await bridge.call('loadState', {});
  for (const restore of parts) restore(stored);
  for (const message of stored.notices) notify({ tone: 'error', message });
}
