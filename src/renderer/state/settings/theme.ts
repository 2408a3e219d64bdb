import * as z from 'zod';
import { create } from 'zustand';
import { persisted } from './persist';

const preference = z.enum(['system', 'light', 'dark']);
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

/** When `isDark` changes, the CSS variables already hold the new colours. */
export const useTheme = create<{ preference: z.infer<typeof preference>; isDark: boolean }>(() => ({
  preference: 'system',
  isDark: false,
}));

function applyTheme(): void {
  const state = useTheme.getState();
  const isDark = state.preference === 'system' ? systemIsDark.matches : state.preference === 'dark';
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  if (isDark !== state.isDark) useTheme.setState({ isDark });
}

export function followTheme(): void {
  applyTheme();
  useTheme.subscribe(applyTheme);
  systemIsDark.addEventListener('change', applyTheme);
}

export const storedTheme = persisted(useTheme, {
  key: 'theme',
  scope: 'user',
  schema: z.object({ preference }),
  pick: (state) => ({ preference: state.preference }),
});
