import { useBreakpoints, type LineBreakpoint, type UserBreakpoint } from '../../state/breakpoints/store';
import { mapLine, runningLine, useRunningText } from '../../state/debug/running-text';
import { onEdit, type Edit } from '../../state/files/documents';

function moved(breakpoint: LineBreakpoint, edit: Edit): LineBreakpoint {
  const { line, column } = breakpoint;
  const runLine = breakpoint.runLine ?? line;
  if (column === undefined) return { ...breakpoint, runLine, line: mapLine(line, edit) };
  const old = edit.before.line(Math.min(line, edit.before.lines));
  const position = edit.changes.mapPos(Math.min(old.from + column - 1, old.to), 1);
  const now = edit.after.lineAt(position);
  return { ...breakpoint, runLine, line: now.number, column: position - now.from + 1 };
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

/** The `runLine` of a breakpoint that is set on this line of the editor. */
export function runLineAt(path: string, line: number): number | undefined {
  const text = useRunningText.getState()[path];
  return text && !text.mayBeReloaded ? runningLine(path, line) : undefined;
}

export function followEdits(): void {
  function dropStaleRunLines(): void {
    changeLineBreakpoints((each) => (runLineAt(each.path, each.line) ? each : { ...each, runLine: undefined }));
  }
  onEdit((edit) => {
    changeLineBreakpoints((each) => {
      if (each.path !== edit.path) return each;
      const next = moved(each, edit);
      return runLineAt(next.path, next.line) ? next : { ...next, runLine: undefined };
    });
  });
  // After the edit that may have caused it has moved the breakpoints.
  useRunningText.subscribe(() => queueMicrotask(dropStaleRunLines));
  dropStaleRunLines();
}
