import { Pencil, Webhook, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmptyState, IconButton } from '../../ui';
import { inBackground } from '../../ui/notices';
import { editHook } from './hook-dialog';
import { describeHook, removeHook, updateHook, useTraceSettings, type UserHook } from './settings';

/** The parameters are the same in every hook, so the body tells more. */
function bodyOf(source: string): string {
  const body = /^\s*(?:proc|lambda)\s*(?:\{|do)\s*(?:\|[^|]*\|)?(.*)(?:\}|end)\s*$/s.exec(source)?.[1];
  return (body?.trim() || source).replace(/\s*\n\s*/g, '; ');
}

function HookRow({ hook }: { hook: UserHook }): ReactNode {
  const { id, source, enabled, error } = hook;
  return (
    <li>
      <div className={enabled ? 'row' : 'row off'}>
        <input type="checkbox" aria-label={`Hook ${id}`} checked={enabled} onChange={() => updateHook(id, { enabled: !enabled })} />
        <button className="hook-main" title={source} onClick={() => inBackground(editHook(hook))}>
          <span className="muted">{id}</span>
          <span className="code truncate spacer">{bodyOf(source)}</span>
          <span className="badge truncate">{describeHook(hook)}</span>
        </button>
        <IconButton icon={Pencil} label={`Edit hook ${id}`} onClick={() => inBackground(editHook(hook))} />
        <IconButton icon={X} label={`Remove hook ${id}`} onClick={() => removeHook(id)} />
      </div>
      {error && <p className="hook-error" role="alert">Switched off. <span className="code">{error}</span></p>}
    </li>
  );
}

export function HookList(): ReactNode {
  const hooks = useTraceSettings((state) => state.hooks);
  if (hooks.length > 0) return <ul className="hooks">{hooks.map((hook) => <HookRow key={hook.id} hook={hook} />)}</ul>;
  return (
    <EmptyState icon={Webhook} action={<button className="button" onClick={() => inBackground(editHook())}>Write a hook</button>}>
      A hook is Ruby that runs at each event, as with <code>set_trace_func</code>.
      It can log, change variables and stop.
    </EmptyState>
  );
}
