import type * as z from 'zod';
import type { StoreApi } from 'zustand';
import type { StateScope, StoredState } from '../../shared/bridge-types';
import { bridge } from '../bridge';
import { notify, notifyError } from './notices';

interface Persistence<State, Saved> {
  key: string;
  scope: StateScope;
  schema: z.ZodType<Saved>;
  /** The part of the state to keep. It is merged back at start-up. */
  pick(state: State): Saved;
}

const waiting: ((stored: StoredState) => void)[] = [];
let loaded: StoredState | undefined;

/** Keeps part of a store on disk. Call it beside the store; the state is back before the first paint. */
export function persist<State, Saved extends Partial<State>>(
  store: StoreApi<State>,
  { key, scope, schema, pick }: Persistence<State, Saved>,
): void {
  function restore(stored: StoredState): void {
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
  }
  if (loaded) restore(loaded);
  else waiting.push(restore);
}

export async function restorePersistedState(): Promise<void> {
  const stored = await bridge.call('loadState', {});
  loaded = stored;
  for (const restore of waiting.splice(0)) restore(stored);
  for (const message of stored.notices) notify({ tone: 'error', message });
}
