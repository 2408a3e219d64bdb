export { focusByArrow } from './arrow-keys';
export { ask, Dialog, DialogHost, showDialog } from './dialog';
export { EmptyState } from './empty-state';
export { IconButton } from './icon-button';
export { MenuHost, showMenu, type MenuItem } from './menu';
export { Pane } from './pane';
export { Tabs, type Tab } from './tabs';
