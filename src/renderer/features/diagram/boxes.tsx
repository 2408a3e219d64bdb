import type { ComponentProps, ReactNode } from 'react';
import type { DiagramFrame, DiagramProc, DiagramScope, DiagramVariable } from '../../../shared/requests/values-diagram';
import { runCommand } from '../../state/commands/registry';
import { setConsoleContext } from '../../state/debug/context';
import { selectFrameById } from '../../state/debug/stops';
import { selectedFrame, useDebug } from '../../state/debug/store';
import { pin } from '../../state/debug/watches';
import { baseName } from '../../state/files/paths';
import { reveal } from '../../state/files/store';
import { showPanel } from '../../state/settings/layout';
import { showMenu } from '../../ui';
import { inBackground } from '../../ui/notices';
import { Preview } from '../../ui/preview';

export type BoxProps = ComponentProps<'button'>;

/** Such as "lambda B". The letter ties a variable to the box that it holds. */
export function procName(proc: DiagramProc, all: DiagramProc[]): string {
  const index = all.indexOf(proc);
  return `${proc.kind === 'binding' ? 'Binding' : proc.kind} ${index < 26 ? String.fromCharCode(65 + index) : index + 1}`;
}

function goTo(location: DiagramScope['location']): void {
  if (!location) return;
  showPanel('source');
  reveal(location.path, location.line, { focus: true, isRunningLine: true });
}

export function FrameBox({ frame, ...props }: BoxProps & { frame: DiagramFrame }): ReactNode {
  const isSelected = useDebug((state) => selectedFrame(state)?.id === frame.frameId);
  return (
    <button
      className="diagram-box diagram-frame truncate"
      aria-current={isSelected}
      title={frame.label}
      onClick={() => inBackground(selectFrameById(frame.frameId))}
      {...props}
    >
      {frame.label}
    </button>
  );
}

interface ScopeBoxProps extends BoxProps {
  scope: DiagramScope;
  parent?: DiagramScope;
  procs: DiagramProc[];
}

export function ScopeBox({ scope, parent, procs, ...props }: ScopeBoxProps): ReactNode {
  const usersOf = (name: string): number =>
    procs.filter(({ scopeId, uses }) => scopeId === scope.id && uses.includes(name)).length;

  function shown({ value, procIds }: DiagramVariable): ReactNode {
    const proc = procs.find(({ id, label }) => id === procIds[0] && label === value);
    return proc ? <span data-arrow="holds">{procName(proc, procs)}</span> : <Preview text={value} />;
  }

  return (
    <button
      className="diagram-box diagram-scope"
      data-outlived={scope.outlived}
      onClick={() => goTo(scope.location)}
      {...props}
    >
      <span className="diagram-head">
        <strong className="truncate" title={scope.name}>
          {scope.name}
        </strong>{' '}
        {scope.outlived && (
          <span className="badge warning" title="Its frame has ended. Only closures keep it.">
            returned
          </span>
        )}
        {parent && <span className="visually-hidden"> inside {parent.name}</span>}
      </span>
      {scope.variables.map((variable) => (
        <span key={variable.name} className="diagram-variable code" title={`${variable.name} = ${variable.value}`}>
          {' '}
          <span className="truncate">{variable.name}</span> <span className="truncate">{shown(variable)}</span>
          {usersOf(variable.name) > 1 && <span className="badge success"> shared</span>}
        </span>
      ))}
      {scope.ofSelf.length > 0 && <span className="diagram-variable muted"> In self</span>}
      {scope.ofSelf.map(({ name, value }) => (
        <span key={name} className="diagram-variable code" title={`${name} = ${value}`}>
          {' '}
          <span className="truncate">{name}</span> <span className="truncate"><Preview text={value} /></span>
        </span>
      ))}
      {scope.variables.length + scope.ofSelf.length === 0 && <span className="diagram-variable muted"> No variables</span>}
    </button>
  );
}

interface ProcBoxProps extends BoxProps {
  proc: DiagramProc;
  name: string;
  scope?: DiagramScope;
}

export function ProcBox({ proc, name, scope, ...props }: ProcBoxProps): ReactNode {
  const { label, location, uses, valueId } = proc;
  const place = location && `${baseName(location.path)}:${location.line}`;

  function enter(): void {
    setConsoleContext({ name, valueId });
    runCommand('console.focus');
  }

  const menu = [
    { label: 'Go to its source', disabled: !location, run: () => goTo(location) },
    { label: 'Use as the console’s context', disabled: !scope, run: enter },
    { label: 'Pin', run: () => pin(valueId, name) },
  ];
  return (
    <button
      className="diagram-box diagram-proc"
      aria-haspopup="menu"
      title={label}
      onClick={(event) => showMenu(event.currentTarget, menu)}
      {...props}
    >
      <span className="truncate">
        <strong>{name}</strong> {location && <span className="muted">:{location.line}</span>}
      </span>{' '}
      <span className="truncate muted">{uses.length > 0 ? `uses ${uses.join(', ')}` : (place ?? label)}</span>
      {scope && <span className="visually-hidden"> closes over {scope.name}</span>}
    </button>
  );
}
