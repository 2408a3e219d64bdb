import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { indentOnInput } from '@codemirror/language';
import { EditorView, keymap } from '@codemirror/view';
import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { TRACE_EVENTS, type TraceEvent } from '../../../shared/requests/trace';
import { Field, FormDialog, showDialog } from '../../ui';
import { rubyLanguage } from '../../ui/code/ruby-language';
import { checkHook } from './check-hook';
import { addHook, updateHook, type HookDraft, type UserHook } from './settings';
import { showSection } from './store';

const example: HookDraft = {
  source: 'proc { |event, file, line, id, binding, classname|\n  log "#{event} #{classname}##{id} at line #{line}"\n}',
  events: ['call', 'return'],
};

function RubyField({ initial, onChange }: { initial: string; onChange(source: string): void }): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const view = new EditorView({
      doc: initial,
      parent: parent.current ?? undefined,
      extensions: [
        rubyLanguage,
        indentOnInput(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Ruby of the hook', 'data-autofocus': '', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
      ],
    });
    return () => view.destroy();
  }, [initial, onChange]);
  return <div ref={parent} className="hook-source" />;
}

function HookDialog({ hook, onClose }: { hook?: UserHook; onClose(): void }): ReactNode {
  const initial = hook ?? example;
  const [source, setSource] = useState(initial.source);
  const [events, setEvents] = useState(initial.events);
  const [file, setFile] = useState(initial.file ?? '');
  const [method, setMethod] = useState(initial.method ?? '');
  const toggle = (event: TraceEvent): void =>
    setEvents(TRACE_EVENTS.filter((each) => events.includes(each) !== (each === event)));

  async function save(): Promise<void> {
    const draft = { source, events, file: file.trim() || undefined, method: method.trim() || undefined };
    await checkHook(draft);
    if (hook) updateHook(hook.id, { ...draft, enabled: true });
    else addHook(draft);
    showSection('hooks');
  }

  const title = hook ? `Trace hook ${hook.id}` : 'New trace hook';
  return (
    <FormDialog title={title} submitLabel="Save" onSubmit={save} onClose={onClose}>
      <div className="field">
        <RubyField initial={initial.source} onChange={setSource} />
        <small>
          <code>log</code> writes to the console, <code>stop</code> pauses, and <code>binding</code> has the variables.
        </small>
      </div>
      <fieldset className="hook-events">
        <legend>Events</legend>
        {TRACE_EVENTS.map((event) => (
          <label key={event} className="check code">
            <input type="checkbox" checked={events.includes(event)} onChange={() => toggle(event)} />{event}
          </label>
        ))}
      </fieldset>
      <div className="hook-filters">
        <Field label="File" value={file} onChange={setFile} placeholder="Your own code" hint="order.rb, or app/**/*.rb" />
        <Field label="Method" value={method} onChange={setMethod} placeholder="Any" hint="total, Order#total or Order#*" />
      </div>
    </FormDialog>
  );
}

export function editHook(hook?: UserHook): Promise<unknown> {
  return showDialog((close) => <HookDialog hook={hook} onClose={() => close()} />);
}
