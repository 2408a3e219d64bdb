import { useBreakpoints } from '../../state/breakpoints/store';
import { bridge } from '../../state/bridge';
import { isDesktop } from '../../state/bridge/port';
import { isEnabled, runCommand, useCommands } from '../../state/commands/registry';
import { useDebug } from '../../state/debug/store';
import { useDocuments } from '../../state/files/documents';
import { useFiles } from '../../state/files/store';
import { useLayout } from '../../state/settings/layout';
import { inBackground } from '../../ui/notices';

/** Longer than a step takes, so that stepping does not keep the menu busy. */
const SETTLE_MS = 150;

export function mirrorCommandsInMenu(): void {
  if (!isDesktop) return;
  let shown = '';
  let timer: ReturnType<typeof setTimeout> | undefined;

  function update(): void {
    const commands = useCommands.getState().commands.map((command) => {
      const { id, title, group, keys } = command;
      return { id, title, group, keys: keys?.[0], enabled: isEnabled(command) };
    });
    if (JSON.stringify(commands) !== shown) inBackground(bridge.call('setMenu', { commands }));
    shown = JSON.stringify(commands);
  }

  timer = setTimeout(update);
  for (const store of [useCommands, useDebug, useFiles, useDocuments, useBreakpoints, useLayout]) {
    store.subscribe(() => {
      clearTimeout(timer);
      timer = setTimeout(update, SETTLE_MS);
    });
  }
  bridge.onCommand((id) => runCommand(id));
}
