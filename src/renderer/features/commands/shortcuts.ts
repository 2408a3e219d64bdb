import { isEnabled, runCommand, useCommands } from '../../state/commands/registry';
import { isMac } from '../../ui/keys';

/** A layout without Latin letters, or with digits only under Shift, goes by the key's place. */
function keyOf({ key, code }: KeyboardEvent): string {
  const byPlace = /^Digit(.)$/.exec(code)?.[1] ?? (key > '~' ? /^Key(.)$/.exec(code)?.[1] : undefined);
  return (byPlace ?? (key === '+' ? '=' : key)).toLowerCase();
}

function matches(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.replace('Mod', isMac ? 'Meta' : 'Ctrl').split('+');
  return (
    keyOf(event) === parts.at(-1)?.toLowerCase() &&
    event.ctrlKey === parts.includes('Ctrl') &&
    event.metaKey === parts.includes('Meta') &&
    event.altKey === parts.includes('Alt') &&
    event.shiftKey === parts.includes('Shift')
  );
}

/** Line editing needs these, and closing a file by mistake for deleting a word would hurt. */
function belongsToTerminal({ target, ctrlKey, shiftKey, key }: KeyboardEvent): boolean {
  return ctrlKey && !shiftKey && /^[wfgin]$/.test(key) && target instanceof Element && target.closest('.xterm') !== null;
}

/** Listens in the capture phase, so that a shortcut works while a terminal or the editor has the focus. */
export function listenForShortcuts(): void {
  window.addEventListener('keydown', (event) => {
    const bound = useCommands.getState().commands.filter(({ keys }) => keys?.some((each) => matches(each, event)));
    if (bound.length === 0 || belongsToTerminal(event)) return;
    // Even a disabled F5 must not reload the page.
    event.preventDefault();
    event.stopPropagation();
    const command = bound.find(isEnabled);
    if (command && !document.querySelector('dialog[open]')) runCommand(command.id);
  }, { capture: true });
}
