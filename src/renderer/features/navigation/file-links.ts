import type { Terminal } from '@xterm/xterm';
import { bridge } from '../../state/bridge';
import { lastLaunch } from '../../state/debug/run';
import { useDebug } from '../../state/debug/store';
import { baseName } from '../../state/files/paths';
import { useLaunch } from '../../state/launch/store';
import { inBackground, notify } from '../../ui/notices';
import { placesOnRow, type PrintedPlace } from '../../ui/terminal/printed-places';
import { choosePlace, jumpTo } from './jumps';

/** Makes each `file:line` a link. Of two links in one spot, xterm follows the one that was registered first. */
export function linkFiles(terminal: Terminal): void {
  terminal.registerLinkProvider({
    provideLinks: (y, answer) => answer(placesOnRow(terminal, y).map((place) => ({
      text: place.name,
      range: place.range,
      activate: (event) => event.button === 0 && !terminal.hasSelection() && inBackground(openPlace(place)),
      hover: () => terminal.element?.setAttribute('title', `Open ${baseName(place.name)} at line ${place.line}`),
      leave: () => terminal.element?.removeAttribute('title'),
    }))),
  });
}

async function openPlace({ name, before, line, column }: PrintedPlace): Promise<void> {
  // The console names a frame's file without its folder.
  const onStack = useDebug.getState().frames.flatMap(({ source, line: at }) => (
    at === line && source?.path && baseName(source.path) === name ? [source.path] : []
  ));
  const query = { name, before, cwd: lastLaunch()?.cwd, rubyPath: useLaunch.getState().rubyPath || undefined };
  const paths = onStack.length > 0 ? [...new Set(onStack)] : await bridge.call('findPrintedFile', query);
  const places = paths.map((path) => ({ path, line, column, title: baseName(path) }));
  if (places.length === 0) return notify({ tone: 'info', message: `${name} was not found on this machine.` });
  const place = places.length === 1 ? places[0] : await choosePlace(`Files named ${name}`, places);
  if (place) jumpTo(place);
}
