import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../../shared/bridge';

const isMac = process.platform === 'darwin';
const separator: Item = { type: 'separator' };

/** The system's own items, before and after the window's commands. */
const nativeItems: Record<MenuCommand['group'], { before?: Item[]; after?: Item[] }> = {
  File: { after: isMac ? [] : [separator, { role: 'quit' }] },
  Edit: {
    before: [
      { role: 'undo' }, { role: 'redo' }, separator,
      { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }, separator,
    ],
  },
  // Outside macOS, full screen would claim F11 from "Step into".
  View: { after: isMac ? [separator, { role: 'togglefullscreen' }] : [] },
  Debug: {},
  Help: {},
};

let shownIds = '';

export function showCommandsInMenu(commands: MenuCommand[], run: (id: string) => void): void {
  const ids = commands.map(({ id }) => id).join();
  if (ids !== shownIds) Menu.setApplicationMenu(buildMenu(commands, run));
  shownIds = ids;
  for (const { id, enabled } of commands) {
    const item = Menu.getApplicationMenu()?.getMenuItemById(id);
    if (item) item.enabled = enabled;
  }
}

function buildMenu(commands: MenuCommand[], run: (id: string) => void): Menu {
  const menus = Object.entries(nativeItems).map(([label, { before = [], after = [] }]): Item => {
    const own = commands.filter(({ group }) => group === label).map(({ id, title, keys }): Item => ({
      id,
      label: title,
      accelerator: keys?.replace('Mod', 'CmdOrCtrl').replace('Arrow', ''),
      click: () => run(id),
    }));
    // The page handles every key itself, so that Ctrl+C reaches a terminal; the menu only shows them.
    const submenu = [...before, ...own].map((item) => ({ ...item, registerAccelerator: false }));
    return { label, submenu: [...submenu, ...after] };
  });
  return Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus] : menus);
}
