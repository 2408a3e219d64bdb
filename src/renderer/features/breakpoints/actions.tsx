import {
  addBreakpoint, lineBreakpointsIn, removeBreakpoints, updateBreakpoint, useBreakpoints, type LineBreakpoint,
  type UserBreakpoint,
} from '../../state/breakpoints/store';
import { baseName } from '../../state/files/paths';
import { showDialog, type MenuItem } from '../../ui';
import { BreakpointDialog, type Rules } from './breakpoint-dialog';
import { shownLine } from './status';

export function breakpointsOnLine(path: string, line: number): LineBreakpoint[] {
  return lineBreakpointsIn(useBreakpoints.getState().breakpoints, path).filter((each) => shownLine(each) === line);
}

export function titleOf(breakpoint: UserBreakpoint): string {
  if (breakpoint.kind !== 'line') return breakpoint.name;
  return [baseName(breakpoint.path), breakpoint.line, breakpoint.column].filter(Boolean).join(':');
}

function addAt(path: string, line: number, rest: Rules & { column?: number }): void {
  addBreakpoint({ ...rest, kind: 'line', path, line });
}

function toggle(present: LineBreakpoint[], add: () => void): void {
  if (present.length > 0) removeBreakpoints(({ id }) => present.some((each) => each.id === id));
  else add();
}

/** Clears the line of every breakpoint, or sets one. */
export function toggleBreakpoint(path: string, line: number): void {
  toggle(breakpointsOnLine(path, line), () => addAt(path, line, {}));
}

/** Toggles only the breakpoint of one block, or without a column only the line's own. */
export function toggleInlineBreakpoint(path: string, line: number, column?: number): void {
  toggle(breakpointsOnLine(path, line).filter((each) => each.column === column), () => addAt(path, line, { column }));
}

export async function editBreakpoint(breakpoint: UserBreakpoint, focus?: keyof Rules): Promise<void> {
  const title = `Breakpoint ${breakpoint.kind === 'line' ? 'at' : 'on'} ${titleOf(breakpoint)}`;
  await showDialog((close) => (
    <BreakpointDialog
      {...{ title, focus, close }}
      kind={breakpoint.kind}
      initial={breakpoint}
      save={(rules) => updateBreakpoint(breakpoint.id, rules)}
    />
  ));
}

export async function editBreakpointAt(path: string, line: number, focus: keyof Rules): Promise<void> {
  const [present] = breakpointsOnLine(path, line);
  if (present) return editBreakpoint(present, focus);
  const title = `Breakpoint at ${baseName(path)}:${line}`;
  await showDialog((close) => (
    <BreakpointDialog {...{ title, focus, close }} kind="line" save={(rules) => addAt(path, line, rules)} />
  ));
}

export async function addMethodBreakpoint(): Promise<void> {
  const save = ({ name = '', ...rules }: Rules): void => addBreakpoint({ ...rules, kind: 'method', name });
  await showDialog((close) => <BreakpointDialog title="Method breakpoint" kind="method" {...{ save, close }} />);
}

export function breakpointMenu(breakpoint: UserBreakpoint): MenuItem[] {
  const { id, enabled } = breakpoint;
  return [
    { label: 'Edit breakpoint…', run: () => editBreakpoint(breakpoint) },
    { label: `${enabled ? 'Disable' : 'Enable'} breakpoint`, run: () => updateBreakpoint(id, { enabled: !enabled }) },
    { label: 'Remove breakpoint', run: () => removeBreakpoints((each) => each.id === id) },
  ];
}

export function enableAll(enabled: boolean): void {
  useBreakpoints.setState(({ breakpoints }) => ({ breakpoints: breakpoints.map((each) => ({ ...each, enabled })) }));
}
