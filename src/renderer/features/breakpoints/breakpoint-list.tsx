import { CircleOff, Ellipsis, Pencil, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { toggleActivation, useActivation } from '../../state/breakpoints/activation';
import {
  removeBreakpoints, updateBreakpoint, useBreakpoints, type UserBreakpoint,
} from '../../state/breakpoints/store';
import { commandItems } from '../../state/commands/menu-item';
import { useDebug } from '../../state/debug/store';
import { documentAt, useDocuments } from '../../state/files/documents';
import { reveal } from '../../state/files/store';
import { IconButton, Pane, showMenu } from '../../ui';
import { inBackground } from '../../ui/notices';
import { addMethodBreakpoint, breakpointMenu, editBreakpoint, titleOf } from './actions';
import { ExceptionRows } from './exception-rows';
import { flavourOf, rulesOf, shownLine, statusOf } from './status';
import './breakpoints.css';

const order = new Intl.Collator('en', { numeric: true });
const tones = { bound: 'success', pending: '', moved: 'warning', failed: 'danger' };

export function BreakpointList(): ReactNode {
  const breakpoints = useBreakpoints((state) => state.breakpoints);
  const active = useActivation((state) => state.active);
  const sorted = breakpoints.toSorted((a, b) => order.compare(a.kind + titleOf(a), b.kind + titleOf(b)));
  const showActions = (button: Element): void =>
    showMenu(button, commandItems('breakpoints.enableAll', 'breakpoints.disableAll', 'breakpoints.removeAll'));
  const actions = (
    <>
      <IconButton icon={CircleOff} label="Deactivate breakpoints" keys="Mod+F8" aria-pressed={!active} onClick={toggleActivation} />
      <IconButton icon={Plus} label="Add a method breakpoint" onClick={() => inBackground(addMethodBreakpoint())} />
      <IconButton icon={Ellipsis} label="More actions" onClick={(event) => showActions(event.currentTarget)} />
    </>
  );
  return (
    <Pane title="Breakpoints" actions={actions}>
      <ul className="breakpoints">
        <ExceptionRows />
        {sorted.map((breakpoint) => <BreakpointRow key={breakpoint.id} breakpoint={breakpoint} />)}
      </ul>
      {!active && <p className="breakpoints-hint muted">Deactivated: no breakpoint or <code>debugger</code> stops.</p>}
      {active && sorted.length === 0 && <p className="breakpoints-hint muted">Click a line number to stop there.</p>}
    </Pane>
  );
}

function BreakpointRow({ breakpoint }: { breakpoint: UserBreakpoint }): ReactNode {
  const { id, enabled } = breakpoint;
  const bound = useDebug((state) => state.bound[id]);
  const isHit = useDebug(({ stop }) => bound?.id !== undefined && stop?.hitBreakpointIds?.includes(bound.id));
  const code = useDocuments((all) => {
    if (breakpoint.kind !== 'line') return breakpoint.kind === 'data' ? 'when it changes' : 'when called';
    const content = documentAt(breakpoint.path, all)?.content;
    return content && breakpoint.line <= content.lines ? content.line(breakpoint.line).text.slice(0, 200).trim() : '';
  });
  const { state, explanation } = statusOf(breakpoint);
  const title = titleOf(breakpoint);
  const position = /(:\d+)*$/.exec(title)?.[0] ?? '';
  const detail = rulesOf(breakpoint) || code;

  function activate(): void {
    if (breakpoint.kind !== 'line') return inBackground(editBreakpoint(breakpoint));
    reveal(breakpoint.path, shownLine(breakpoint), { column: breakpoint.column, focus: true });
  }

  return (
    <li
      className={`row breakpoint ${flavourOf(breakpoint)}${isHit ? ' hit' : ''}`}
      title={[title, detail, explanation].filter(Boolean).join('\n')}
      onContextMenu={(event) => {
        event.preventDefault();
        showMenu(event, breakpointMenu(breakpoint));
      }}
    >
      <input
        type="checkbox"
        aria-label={title}
        checked={enabled}
        onChange={() => updateBreakpoint(id, { enabled: !enabled })}
      />
      <button className="breakpoint-main" onClick={activate}>
        <span className="breakpoint-title">
          <span className="truncate">{title.slice(0, title.length - position.length)}</span>{position}
        </span>
        <span className="code muted truncate spacer">{detail}</span>
      </button>
      <IconButton icon={Pencil} label={`Edit ${title}`} onClick={() => inBackground(editBreakpoint(breakpoint))} />
      <IconButton icon={X} label={`Remove ${title}`} onClick={() => removeBreakpoints((each) => each.id === id)} />
      {state !== 'set' && state !== 'disabled' && (
        <span className={`badge ${tones[state]}`}>
          {state === 'moved' && breakpoint.kind === 'line' ? `moved to ${shownLine(breakpoint)}` : state}
        </span>
      )}
    </li>
  );
}
