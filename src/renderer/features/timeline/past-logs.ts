import { messageOf } from '../../../shared/user-error';
import { useBreakpoints, type LineBreakpoint } from '../../state/breakpoints/store';
import { currentClient, onRunEvent, request } from '../../state/debug/connection';
import { canTravel } from '../../state/debug/history';
import { isActive, useDebug } from '../../state/debug/store';
import { baseName } from '../../state/files/paths';
import { inBackground } from '../../ui/notices';
import { consoleScreen, printLine, printNote } from '../console/repl/output';
import { linkRowsToMoments } from './output-moments';

/** The logpoints that have had their say in this run, live or after the fact. */
const heard = new Set<string>();
/** A past log starts with its position. */
const logPrefix = /^@(\d+) /;
/** Rows that are left from another run, or from a dropped future, lead nowhere. */
const printedPositions = new Set<number>();

function unheardLogpoints(): [key: string, logpoint: LineBreakpoint][] {
  return useBreakpoints.getState().breakpoints.flatMap((each) => {
    if (each.kind !== 'line' || !each.logMessage || !each.enabled) return [];
    const key = JSON.stringify([each.id, each.logMessage, each.condition, each.hitCondition]);
    return heard.has(key) ? [] : [[key, each]];
  });
}

async function printPastLogs({ path, line }: LineBreakpoint, breakpointId: number): Promise<void> {
  const client = currentClient();
  const logpoint = `The logpoint at ${baseName(path)}:${line}`;
  try {
    const { logs, dropped } = await request('bindscope/pastLogs', { breakpointId });
    printNote(`${logpoint} would have printed${logs.length > 0 ? ':' : ' nothing so far.'}`);
    for (const { position, text } of logs) {
      printedPositions.add(position);
      printLine({ text: `@${position} `, kind: 'variable' }, { text: text.trimEnd() });
    }
    if (dropped > 0) printNote(`… and ${dropped} more`);
  } catch (error) {
    if (client === currentClient())
      printLine({ text: `${logpoint} cannot look back: ${messageOf(error)}`, kind: 'error' });
  }
}

/** A logpoint that is added during a run says, at once or at the next stop, what it has missed. */
export function followPastLogs(): void {
  onRunEvent('initialized', () => {
    heard.clear();
    printedPositions.clear();
    for (const [key] of unheardLogpoints()) heard.add(key);
  });
  onRunEvent('futureDropped', () => printedPositions.clear());
  useBreakpoints.subscribe(({ breakpoints }, before) => {
    const isNew = ([, { id, logMessage }]: [string, LineBreakpoint]): boolean =>
      !before.breakpoints.some((each) => each.id === id && each.kind === 'line' && each.logMessage === logMessage);
    if (breakpoints === before.breakpoints || isActive() || !canTravel() || !unheardLogpoints().some(isNew)) return;
    printNote('Step back (Alt+F10) to see what that logpoint would have printed in the last run.');
  });
  useDebug.subscribe(({ status, bound, history }, before) => {
    if (status !== 'stopped' || history.reach !== 'lines') return;
    if (bound === before.bound && status === before.status) return;
    for (const [key, logpoint] of unheardLogpoints()) {
      const breakpointId = bound[logpoint.id]?.id;
      if (breakpointId === undefined) continue;
      heard.add(key);
      inBackground(printPastLogs(logpoint, breakpointId));
    }
  });
  linkRowsToMoments(consoleScreen.terminal, (row) => {
    const found = logPrefix.exec(consoleScreen.terminal.buffer.active.getLine(row)?.translateToString() ?? '');
    return found && printedPositions.has(Number(found[1])) ? Number(found[1]) : undefined;
  });
}
