import type { CSSProperties, ReactNode } from 'react';
import type { TraceRow } from '../../../shared/requests/trace';
import { argumentsText, changeText } from '../../../shared/trace-text';
import { Arguments, Changes, Result } from './row-parts';

const columns: { title: string; textOf(row: TraceRow): string; Cell(props: { row: TraceRow }): ReactNode }[] = [
  { title: 'Arguments', textOf: argumentsText, Cell: Arguments },
  { title: 'Result', textOf: (row) => row.value ?? row.exception ?? 'not finished', Cell: Result },
  { title: 'Changed', textOf: (row) => row.changes?.map(changeText).join('  ') ?? '', Cell: Changes },
];

/** Shares the table's width by what its rows hold. An empty column keeps only the room for its title. */
export function columnWidths(rows: TraceRow[]): CSSProperties {
  const widths = columns.map(({ title, textOf }) => {
    const longest = Math.max(0, ...rows.map((row) => textOf(row).length));
    return `minmax(${title.length * 7}px, ${longest}fr)`;
  });
  return { '--columns': widths.join(' ') } as CSSProperties;
}

export function InvocationHeading(): ReactNode {
  return (
    <div className="row trace-row block trace-heading" aria-hidden>
      <span className="trace-number">Call</span>
      {columns.map(({ title }) => <span key={title} className="truncate">{title}</span>)}
    </div>
  );
}

/** All of one row, which its cells may have had to cut. */
export function InvocationDetail({ row }: { row: TraceRow }): ReactNode {
  return (
    <div className="trace-detail" role="group" aria-label={`Call ${row.invocation}`} tabIndex={0}>
      {columns.filter(({ textOf }) => textOf(row) !== '').map(({ title, Cell }) => (
        <p key={title}><span className="muted">{title}</span> <span className="code"><Cell row={row} /></span></p>
      ))}
    </div>
  );
}
