import { useBreakpoints } from '../breakpoints/store';
import { bridge } from '../bridge';
import { isDesktop } from '../bridge/port';
import { useDebug } from '../debug';
import { useDocuments } from '../files/documents';
import { useFiles } from '../files/store';
import { useLayout } from '../layout/store';
import { isEnabled, runCommand, useCommands } from './registry';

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
    if (JSON.stringify(commands) !== shown) void bridge.call('setMenu', { commands });
    shown = JSON.stringify(commands);
  }

  timer = setTimeout(update);
  for (const store of [useCommands, useDebug, useFiles, useDocuments, useBreakpoints, useLayout]) {
    store.subscribe(() => {
      clearTimeout(timer);
      timer = setTimeout(update, SETTLE_MS);
    });
  }
  bridge.onCommand((id) => void runCommand(id));
}
