import type { ComponentProps, ReactNode } from 'react';
import type { DiagramFrame, DiagramProc, DiagramScope } from '../../shared/requests/values-diagram';
import { runCommand } from '../commands/registry';
import { setConsoleContext } from '../debug/context';
import { selectFrameById } from '../debug/stops';
import { selectedFrame, useDebug } from '../debug/store';
import { pin } from '../debug/watches';
import { baseName } from '../files/paths';
import { reveal } from '../files/store';
import { Preview } from '../inspector/preview';
import { showPanel } from '../layout/store';
import { showMenu } from '../ui';

export type BoxProps = ComponentProps<'button'>;

function goTo(location: DiagramScope['location']): void {
  if (!location) return;
  showPanel('source');
  reveal(location.path, location.line, { focus: true });
}

export function FrameBox({ frame, ...props }: BoxProps & { frame: DiagramFrame }): ReactNode {
  const isSelected = useDebug((state) => selectedFrame(state)?.id === frame.frameId);
  return (
    <button
      className="diagram-box diagram-frame truncate"
      aria-current={isSelected}
      title={frame.label}
      onClick={() => void selectFrameById(frame.frameId)}
      {...props}
    >
      {frame.label}
    </button>
  );
}

interface ScopeBoxProps extends BoxProps {
  scope: DiagramScope;
  parent?: DiagramScope;
  /** The Procs that close over it. */
  holders: DiagramProc[];
}

export function ScopeBox({ scope, parent, holders, ...props }: ScopeBoxProps): ReactNode {
  const usersOf = (name: string): number => holders.filter(({ uses }) => uses.includes(name)).length;
  return (
    <button className="diagram-box diagram-scope" data-outlived={scope.outlived} onClick={() => goTo(scope.location)} {...props}>
      <span className="diagram-head">
        <strong className="truncate" title={scope.name}>{scope.name}</strong>{' '}
        {scope.outlived && <span className="badge warning" title="Its frame has ended. Only closures keep it.">returned</span>}
        {parent && <span className="visually-hidden"> inside {parent.name}</span>}
      </span>
      {scope.variables.map(({ name, value }) => (
        <span key={name} className="diagram-variable code" title={`${name} = ${value}`}>
          {' '}<span className="truncate">{name}</span>{' '}
          <span className="truncate"><Preview text={value} /></span>
          {usersOf(name) > 1 && <span className="badge success"> shared</span>}
        </span>
      ))}
      {scope.variables.length === 0 && <span className="diagram-variable muted"> No variables</span>}
    </button>
  );
}

export function ProcBox({ proc, scope, ...props }: BoxProps & { proc: DiagramProc; scope?: DiagramScope }): ReactNode {
  const { label, location, uses, valueId } = proc;
  const place = location && `${baseName(location.path)}:${location.line}`;

  function enter(): Promise<void> {
    setConsoleContext({ name: label, valueId });
    return runCommand('console.focus');
  }

  const menu = [
    { label: 'Go to its source', disabled: !location, run: () => goTo(location) },
    { label: 'Use as the console’s context', disabled: !scope, run: enter },
    { label: 'Pin', run: () => pin(valueId, label) },
  ];
  return (
    <button
      className="diagram-box diagram-proc"
      aria-haspopup="menu"
      title={[label, place].filter(Boolean).join('\n')}
      onClick={(event) => showMenu(event.currentTarget, menu)}
      {...props}
    >
      <strong className="truncate">{label}</strong>{' '}
      <span className="truncate muted">{uses.length > 0 ? `uses ${uses.join(', ')}` : place ?? 'no source'}</span>
      {scope && <span className="visually-hidden"> closes over {scope.name}</span>}
    </button>
  );
}
