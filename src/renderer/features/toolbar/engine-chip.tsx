import { ChevronDown, Gem } from 'lucide-react';
import type { ReactNode } from 'react';
import type { EngineChoice } from '../../../shared/requests/run';
import { restart } from '../../state/debug/start';
import { useDebug } from '../../state/debug/store';
import { useLaunch } from '../../state/launch/store';
import { Dialog, showDialog } from '../../ui';
import { inBackground } from '../../ui/notices';

const choices: Record<EngineChoice, { title: string; detail: string }> = {
  auto: {
    title: 'Automatic engine',
    detail: 'Your own Ruby when the project or the program needs it, otherwise the embedded one.',
  },
  embedded: {
    title: 'Embedded Ruby',
    detail: 'Needs nothing installed and can run backwards. No threads, sockets, subprocesses or native gems.',
  },
  installed: { title: 'Installed Ruby', detail: 'Your own Ruby, with Bundler, gems, threads and processes.' },
};

export function EngineChip(): ReactNode {
  const engine = useDebug((state) => state.engine);
  const choice = useLaunch((state) => state.engine);
  const label = engine?.label ?? choices[choice].title;
  return (
    <button
      className="icon-button engine-chip"
      aria-label={`Engine: ${label}`}
      aria-haspopup="dialog"
      title={engine?.reason ?? choices[choice].detail}
      onClick={() => inBackground(showDialog((close) => <EngineDialog onClose={() => close()} />))}
    >
      <Gem size={14} aria-hidden />
      <span className="truncate">{label}</span>
      <ChevronDown size={13} aria-hidden />
    </button>
  );
}

function EngineDialog({ onClose }: { onClose(): void }): ReactNode {
  const engine = useDebug((state) => state.engine);
  const isActive = useDebug((state) => state.status !== 'idle');
  const choice = useLaunch((state) => state.engine);

  function restartOnChoice(): void {
    onClose();
    inBackground(restart({ engine: choice }));
  }

  return (
    <Dialog title="Engine" onClose={onClose}>
      {engine && (
        <p className="engine-reason">
          <strong>{engine.label}.</strong> {engine.reason}
        </p>
      )}
      <div role="radiogroup" aria-label="Engine for the next run">
        {(Object.keys(choices) as EngineChoice[]).map((each) => (
          <label key={each} className="engine-choice">
            <input
              type="radio"
              name="engine"
              checked={each === choice}
              data-autofocus={each === choice || undefined}
              onChange={() => useLaunch.setState({ engine: each })}
            />
            <span>
              {choices[each].title}
              <small className="muted">{choices[each].detail}</small>
            </span>
          </label>
        ))}
      </div>
      <div className="dialog-actions">
        {isActive && (
          <button className="button" onClick={restartOnChoice}>
            Restart on this engine
          </button>
        )}
        <button className="button primary" onClick={onClose}>
          Done
        </button>
      </div>
    </Dialog>
  );
}
