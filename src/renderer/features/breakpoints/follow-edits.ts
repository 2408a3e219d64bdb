import { useBreakpoints, type LineBreakpoint, type UserBreakpoint } from '../../state/breakpoints/store';
import { onRunEvent } from '../../state/debug/connection';
import { isActive } from '../../state/debug/store';
import { loadDocument, onEdit, useDocuments, type Edit } from '../../state/files/documents';
import { followLine } from '../../state/files/line-map';
import { useFiles } from '../../state/files/store';
import { inBackground } from '../../ui/notices';

/** A breakpoint goes with its line's first word, so Enter before that word moves it down. */
function moved(breakpoint: LineBreakpoint, { before, after, changes, isReload }: Edit): LineBreakpoint {
  const { line, column } = breakpoint;
  const old = before.line(Math.min(line, before.lines));
  const indent = Math.max(0, old.text.search(/\S/));
  if (isReload) {
    const now = after.line(Math.min(followLine(line, before, after).line, after.lines));
    const shift = Math.max(0, now.text.search(/\S/)) - indent;
    return { ...breakpoint, line: now.number, column: column && Math.max(1, column + shift) };
  }
  const position = changes.mapPos(Math.min(old.from + (column ? column - 1 : indent), old.to), 1);
  const now = after.lineAt(position);
  return { ...breakpoint, line: now.number, column: column && position - now.from + 1 };
}

function changeLineBreakpoints(change: (breakpoint: LineBreakpoint) => LineBreakpoint): void {
  const { breakpoints } = useBreakpoints.getState();
  const placeOf = (each: UserBreakpoint): string => (
    each.kind === 'line' ? JSON.stringify([each.path, each.line, each.column]) : each.id
  );
  // When lines are deleted, their breakpoints meet on the next line, whose own breakpoint wins.
  const byPlace = new Map<string, UserBreakpoint>();
  for (const each of breakpoints.toSorted((a, b) => lineOf(a) - lineOf(b))) {
    const next = each.kind === 'line' ? change(each) : each;
    byPlace.set(placeOf(next), next);
  }
  const byId = new Map([...byPlace.values()].map((each) => [each.id, each]));
  const changed = breakpoints.flatMap(({ id }) => byId.get(id) ?? []);
  if (JSON.stringify(changed) !== JSON.stringify(breakpoints)) useBreakpoints.setState({ breakpoints: changed });
}

function lineOf(breakpoint: UserBreakpoint): number {
  return breakpoint.kind === 'line' ? breakpoint.line : 0;
}

/** During a run, a file with a breakpoint is followed even when it has no tab. */
function loadFilesWithBreakpoints(): void {
  if (!isActive()) return;
  const paths = useBreakpoints.getState().breakpoints.flatMap((each) => (each.kind === 'line' ? [each.path] : []));
  for (const path of new Set(paths)) if (!useDocuments.getState()[path]) inBackground(loadDocument(path));
}

export function followEdits(): void {
  onEdit((edit) => changeLineBreakpoints((each) => (each.path === edit.path ? moved(each, edit) : each)));
  onRunEvent('launching', loadFilesWithBreakpoints);
  useBreakpoints.subscribe(loadFilesWithBreakpoints);
  useFiles.subscribe(({ tabs }, before) => tabs !== before.tabs && queueMicrotask(loadFilesWithBreakpoints));
}
