import {
  Ban, ChevronsDownUp, ChevronsUpDown, CircleDot, CircleStop, ListTree, Plus, Search, Settings2,
} from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { TRACE_MEMORY_MB } from '../../../shared/requests/trace';
import { start } from '../../state/debug/start';
import { useDebug } from '../../state/debug/store';
import { EmptyState, focusByArrow, IconButton, showMenu, type MenuItem } from '../../ui';
import { inBackground } from '../../ui/notices';
import { BlockTable } from './block-table';
import { clearTrace } from './connect';
import { editHook } from './hook-dialog';
import { HookList } from './hook-list';
import { eventGroups, toggleRecording, useTraceSettings, type Section } from './settings';
import { counted, showSection, useTrace } from './store';
import { TraceRows } from './trace-rows';
import './trace.css';

const sections: [Section, string][] = [['tree', 'Tree'], ['list', 'List'], ['blocks', 'Blocks'], ['hooks', 'Hooks']];

function recordingMenu(): MenuItem[] {
  const { events, libraries } = useTraceSettings.getState();
  const groups = eventGroups.map(({ label, events: own }): MenuItem => {
    const others = events.filter((event) => !own.includes(event));
    const checked = others.length < events.length;
    const run = (): void => useTraceSettings.setState({ events: checked ? others : [...others, ...own] });
    return { label, checked, disabled: others.length === 0, run };
  });
  const run = (): void => useTraceSettings.setState({ libraries: !libraries });
  return [...groups, 'separator', { label: 'Include gems and the standard library', checked: libraries, run }];
}

export function TraceActions(): ReactNode {
  const isRecording = useTraceSettings((state) => state.isRecording);
  const { kept, dropped } = useTrace((state) => state.summary);
  return (
    <>
      {kept > 0 && <span className="trace-count muted truncate">{counted(kept, 'event')}</span>}
      {dropped > 0 && (
        <span className="badge warning" title={`The oldest events were dropped to stay within ${TRACE_MEMORY_MB} MB.`}>
          {dropped.toLocaleString('en')} dropped
        </span>
      )}
      <IconButton
        icon={isRecording ? CircleStop : CircleDot}
        label={isRecording ? 'Stop recording' : 'Start recording'}
        tone={isRecording ? 'danger' : undefined}
        onClick={toggleRecording}
      />
      <IconButton icon={Settings2} label="Events to record" onClick={(event) => showMenu(event.currentTarget, recordingMenu())} />
      <IconButton icon={Ban} label="Clear the trace" disabled={kept === 0} onClick={clearTrace} />
    </>
  );
}

function RowTools({ isTree }: { isTree: boolean }): ReactNode {
  const { filter, search, collapsed } = useTrace();
  return (
    <>
      <input
        className="input trace-filter"
        type="search"
        aria-label="Filter the trace"
        placeholder="Filter"
        title="Rows must hold every word. A -word leaves rows out."
        value={filter}
        spellCheck={false}
        onChange={({ target }) => useTrace.setState({ filter: target.value })}
      />
      <IconButton
        icon={Search}
        label="Find a row"
        aria-pressed={search !== undefined}
        onClick={() => useTrace.setState({ search: search === undefined ? '' : undefined })}
      />
      {isTree && (
        <IconButton
          icon={collapsed ? ChevronsUpDown : ChevronsDownUp}
          label={collapsed ? 'Expand all calls' : 'Collapse all calls'}
          onClick={() => useTrace.setState({ collapsed: !collapsed, toggled: [] })}
        />
      )}
    </>
  );
}

function NoEvents(): ReactNode {
  const isRecording = useTraceSettings((state) => state.isRecording);
  const isIdle = useDebug(({ status }) => status === 'idle');
  if (isRecording && !isIdle) {
    return <EmptyState icon={ListTree}>Recording. Events appear here as the program runs.</EmptyState>;
  }
  function record(): void {
    useTraceSettings.setState({ isRecording: true });
    if (isIdle) inBackground(start());
  }
  const action = <button className="button" onClick={record}>{isIdle ? 'Record a run' : 'Record from here'}</button>;
  return (
    <EmptyState icon={ListTree} action={action}>
      See each call and block invocation, with its arguments and its result.
    </EmptyState>
  );
}

function Events({ kind }: { kind: 'tree' | 'list' }): ReactNode {
  const { filter, collapsed, toggled } = useTrace();
  const view = useMemo(() => ({ kind, filter, collapsed, toggled }), [kind, filter, collapsed, toggled]);
  return <TraceRows view={view} />;
}

export function TracePanel(): ReactNode {
  const section = useTraceSettings((state) => state.section);
  const hooks = useTraceSettings((state) => state.hooks);
  const hasEvents = useTrace(({ summary }) => summary.kept > 0);
  const hasFailed = hooks.some(({ error }) => error);
  const epoch = useTrace((state) => state.epoch);

  function content(): ReactNode {
    if (section === 'hooks') return <div className="trace-rows"><HookList /></div>;
    if (!hasEvents) return <div className="trace-rows"><NoEvents /></div>;
    return section === 'blocks' ? <BlockTable key={epoch} /> : <Events key={`${section} ${epoch}`} kind={section} />;
  }

  return (
    <div className="trace">
      <div className="trace-bar">
        <div
          className="trace-sections"
          role="group"
          aria-label="View"
          onKeyDown={(event) => focusByArrow(event, 'button', 'horizontal')?.click()}
        >
          {sections.map(([id, title]) => (
            <button
              key={id}
              aria-pressed={id === section}
              tabIndex={id === section ? 0 : -1}
              onClick={() => showSection(id)}
            >
              {title}
              {id === 'hooks' && hooks.length > 0 && (
                <span className={hasFailed ? 'trace-exception' : 'muted'}> {hooks.length}</span>
              )}
            </button>
          ))}
        </div>
        {section === 'hooks'
          ? <IconButton icon={Plus} label="Add a hook" onClick={() => inBackground(editHook())} />
          : hasEvents && <RowTools isTree={section === 'tree'} />}
      </div>
      {content()}
    </div>
  );
}
