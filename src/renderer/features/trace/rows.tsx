import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { closesFrame, type TraceRow } from '../../../shared/requests/trace';
import { textThatRuns } from '../../state/debug/running-text';
import { documentAt, useDocuments } from '../../state/files/documents';
import { Arguments, Changes, placeOf, Result } from './row-parts';
import { toggleRow, useTrace } from './store';

/** Deeper rows show their depth as a number, so that a recursion stays in view. */
const DEEPEST_INDENT = 16;
const INDENT = 12;

function SourceLine({ row: { path, line, name, outdated } }: { row: TraceRow }): ReactNode {
  const code = useDocuments((all) => {
    if (outdated) return undefined;
    const content = (path === undefined ? undefined : textThatRuns(path)) ?? documentAt(path, all)?.content;
    return content && line >= 1 && line <= content.lines ? content.line(line).text.slice(0, 200).trim() : undefined;
  });
  return <span className="muted">{code ?? `line ${line} of ${name}`}</span>;
}

/** Where room is short, the arguments and the outcome share it. */
function Summary({ row }: { row: TraceRow }): ReactNode {
  if (row.event === 'line') return <span className="truncate"><SourceLine row={row} /></span>;
  if (row.event === 'raise') return <span className="truncate"><Result row={row} /></span>;
  const [opening, closing] = row.event === 'b_call' ? [' |', '|'] : ['(', ')'];
  return (
    <>
      <span className="trace-name truncate">{row.name}</span>
      {!!row.arguments?.length && (
        <span className="trace-arguments truncate">
          <span className="muted">{opening}</span><Arguments row={row} /><span className="muted">{closing}</span>
        </span>
      )}
      {(row.value ?? row.exception) !== undefined && (
        <span className="trace-outcome truncate">
          {row.value === undefined ? <span className="trace-exception"> raised </span> : <span className="muted">{' => '}</span>}
          <Result row={row} />
          <Changes row={row} />
        </span>
      )}
    </>
  );
}

function EventCells({ row }: { row: TraceRow }): ReactNode {
  const hasThreads = useTrace(({ summary }) => summary.threads > 1);
  return (
    <>
      <span className={`trace-summary code ${row.event}`}><Summary row={row} /></span>
      {hasThreads && <span className="badge">thread {row.thread}</span>}
      <span className="trace-place muted truncate" data-outdated={row.outdated}>{placeOf(row)}</span>
    </>
  );
}

export function TreeCells({ row }: { row: TraceRow }): ReactNode {
  const Chevron = row.expanded ? ChevronDown : ChevronRight;
  return (
    <>
      <span className="trace-indent" style={{ width: Math.min(row.depth, DEEPEST_INDENT) * INDENT }} />
      <span
        className="trace-twisty"
        onClick={(event) => {
          if (row.expanded === undefined) return;
          event.stopPropagation();
          toggleRow(row.number);
        }}
      >
        {row.expanded !== undefined && <Chevron size={14} aria-hidden />}
      </span>
      {row.depth > DEEPEST_INDENT && <span className="badge" title="Depth">{row.depth}</span>}
      {row.event === 'raise' && <span className="badge danger">raise</span>}
      {closesFrame(row.event) && <span className="badge">{row.event}</span>}
      <EventCells row={row} />
    </>
  );
}

export function ListCells({ row }: { row: TraceRow }): ReactNode {
  return (
    <>
      <span className="trace-number muted">{row.number + 1}</span>
      <span className={`trace-event code ${row.event}`}>{row.event}</span>
      <EventCells row={row} />
    </>
  );
}

export function InvocationCells({ row }: { row: TraceRow }): ReactNode {
  return (
    <>
      <span className="trace-number muted">{row.invocation}</span>
      <span className="code truncate"><Arguments row={row} /></span>
      <span className="code truncate">
        {(row.value ?? row.exception) === undefined ? <span className="badge warning">not finished</span> : <Result row={row} />}
      </span>
      <span className="code truncate"><Changes row={row} /></span>
    </>
  );
}
