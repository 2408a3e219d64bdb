import * as z from 'zod';
import { create } from 'zustand';
import { persisted } from '../../state/settings/persist';

const keptEntries = 500;
const longestSaved = 10_000;

const saved = z.object({ entries: z.array(z.string()) });

/** Oldest first. */
export const useConsoleHistory = create<z.infer<typeof saved>>(() => ({ entries: [] }));

export const storedConsoleHistory = persisted(useConsoleHistory, {
  key: 'console',
  scope: 'project',
  schema: saved,
  pick: ({ entries }) => ({ entries: entries.filter((entry) => entry.length <= longestSaved) }),
});

export function remember(entry: string): void {
  useConsoleHistory.setState(({ entries }) => ({
    entries: [...entries.filter((each) => each !== entry), entry].slice(-keptEntries),
  }));
}
