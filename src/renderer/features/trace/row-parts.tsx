import { Fragment, type ReactNode } from 'react';
import type { TraceRow } from '../../../shared/requests/trace';
import { argumentsText, changeText } from '../../../shared/trace-text';
import { baseName } from '../../state/files/paths';
import { Preview } from '../../ui/preview';

export function Arguments({ row }: { row: TraceRow }): ReactNode {
  return row.arguments?.map(({ name, value }, index) => (
    <Fragment key={index}>
      <span className="muted">{index > 0 && ', '}{name}: </span>
      <Preview text={value} />
    </Fragment>
  ));
}

export function Result({ row: { value, exception } }: { row: TraceRow }): ReactNode {
  if (exception !== undefined) return <span className="trace-exception">{exception}</span>;
  return value !== undefined && <Preview text={value} />;
}

export function Changes({ row }: { row: TraceRow }): ReactNode {
  return row.changes?.map(({ name, before, after }) => (
    <span key={name} className="trace-change">
      <span className="trace-changed">{name}</span>{' '}
      {before !== undefined && <Preview text={before} />}
      <span className="muted">{before === undefined ? 'is now ' : ' → '}</span>
      <Preview text={after} />
    </span>
  ));
}

export function placeOf({ path, file, line }: Pick<TraceRow, 'path' | 'file' | 'line'>): string {
  return `${path ? baseName(path) : file}:${line}`;
}

/** All that a row says, for its tooltip and the clipboard. */
export function rowText(row: TraceRow): string {
  const outcome = row.exception === undefined ? row.value !== undefined && `=> ${row.value}` : `raised ${row.exception}`;
  const call = `${row.event} ${row.name}${argumentsText(row)}`;
  const place = `${row.file}:${row.line}${row.outdated ? ', before it was edited' : ''}`;
  return [call, outcome, ...(row.changes ?? []).map(changeText), place].filter(Boolean).join('\n');
}
