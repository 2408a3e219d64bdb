/** A named key, or text that was typed or pasted. */
export type Key = { name: string; text?: undefined } | { name: 'Text' | 'Paste'; text: string };

export const enableBracketedPaste = '\x1b[?2004h';
const pasteStart = '\x1b[200~';
const pasteEnd = '\x1b[201~';

const names: Record<string, string> = {
  '\r': 'Enter',
  '\n': 'Enter',
  '\x1b\r': 'NewRow',
  '\t': 'Tab',
  '\x1b': 'Escape',
  '\x7f': 'Backspace',
  '\x1b[A': 'Up',
  '\x1b[B': 'Down',
  '\x1b[C': 'Right',
  '\x1b[D': 'Left',
  '\x1b[H': 'Home',
  '\x1b[F': 'End',
  '\x1bOA': 'Up',
  '\x1bOB': 'Down',
  '\x1bOC': 'Right',
  '\x1bOD': 'Left',
  '\x1bOH': 'Home',
  '\x1bOF': 'End',
  '\x1b[1;5D': 'WordLeft',
  '\x1b[1;3D': 'WordLeft',
  '\x1bb': 'WordLeft',
  '\x1b[1;5C': 'WordRight',
  '\x1b[1;3C': 'WordRight',
  '\x1bf': 'WordRight',
  '\x1b[3~': 'Delete',
  '\b': 'WordBackspace',
  '\x1b\x7f': 'WordBackspace',
  '\x1b[3;5~': 'WordDelete',
  '\x1bd': 'WordDelete',
  '\x10': 'Up',
  '\x0e': 'Down',
};

/** xterm reports one key press, one composed text or one paste at a time. */
export function keyOf(data: string): Key {
  const normalised = (text: string): string => text.replace(/\r\n?/g, '\n');
  if (data.startsWith(pasteStart))
    return { name: 'Paste', text: normalised(data.slice(pasteStart.length, -pasteEnd.length)) };
  if (Object.hasOwn(names, data)) return { name: names[data] ?? '' };
  if (data.startsWith('\x1b')) return { name: 'Unknown' };
  if (data.length === 1 && data < ' ') return { name: `Ctrl+${String.fromCharCode(data.charCodeAt(0) + 64)}` };
  return { name: 'Text', text: normalised(data) };
}
