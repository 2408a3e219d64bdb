export const isMac = navigator.userAgent.includes('Macintosh');

const macSymbols: Record<string, string> = { Mod: '⌘', Ctrl: '⌃', Alt: '⌥', Shift: '⇧' };

/** "Mod+P" as this system writes it. */
export function formatKeys(keys: string): string {
  if (!isMac) return keys.replace('Mod', 'Ctrl');
  return keys.split('+').map((part) => macSymbols[part] ?? part).join('');
}

/** On macOS, Alt with a letter or a digit types a character, such as `#`. */
export const spareModifier = isMac ? 'Ctrl' : 'Alt';
