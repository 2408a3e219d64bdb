import { History } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { runCommand } from '../../state/commands/registry';
import { canTravel, goTo, isInPast } from '../../state/debug/history';
import { useDebug } from '../../state/debug/store';
import { notifyError } from '../../ui/notices';
import { Track } from './track';
import { useTimeline } from './use-timeline';
import './timeline.css';

const markNames = { depth: 'call depth', stop: 'stops', output: 'output', exception: 'exceptions' };
const noTimeline = { start: 0, end: 0, depths: [], marks: [] };

const lines = (count: number): string => `${count.toLocaleString('en')} ${count === 1 ? 'line' : 'lines'}`;

export function Timeline(): ReactNode {
  const { available, reason } = useDebug((state) => state.history);
  if (!available && !reason) return null;
  return (
    <section className="timeline" aria-label="Timeline">
      {available ? (
        <Recording />
      ) : (
        <div className="timeline-head muted">
          <History size={13} aria-hidden />
          <span title={reason} className="truncate">
            {reason}
          </span>
        </div>
      )}
    </section>
  );
}

function Recording(): ReactNode {
  const recorded = useTimeline() ?? noTimeline;
  const stopPosition = useDebug((state) => state.stop?.position);
  const inPast = useDebug(isInPast);
  const isEnabled = useDebug(canTravel);
  const [chosen, setChosen] = useState<{ position: number; isSent?: boolean }>();
  const timeline = (stopPosition ?? 0) > recorded.end ? { ...recorded, end: stopPosition ?? 0 } : recorded;
  const position = chosen?.position ?? stopPosition ?? timeline.end;

  // The thumb stays where it was let go until the program has got there.
  const isMoving = useDebug((state) => state.status === 'running');
  if (chosen?.isSent && !isMoving) setChosen(undefined);

  function commit(): void {
    if (!chosen || chosen.isSent) return;
    goTo(chosen.position).catch(notifyError);
    setChosen({ ...chosen, isSent: true });
  }

  const isBehind = inPast || (chosen !== undefined && position < timeline.end);
  return (
    <>
      <div className="timeline-head">
        <History size={13} aria-hidden />
        <span className="truncate spacer">
          {isBehind ? (
            <>
              <strong>{chosen ? 'Go back' : 'In the past'}</strong> {lines(timeline.end - position)}
              {chosen ? '' : ' ago'}
            </>
          ) : (
            <>
              <strong>History</strong> {lines(timeline.end - timeline.start)} run. Drag to go back.
            </>
          )}
        </span>
        {inPast ? (
          <PastActions />
        ) : (
          Object.entries(markNames).map(([kind, name]) => (
            <span key={kind} className="timeline-key" data-kind={kind}>
              {name}
            </span>
          ))
        )}
      </div>
      <Track
        timeline={timeline}
        position={position}
        isEnabled={isEnabled}
        onPreview={(wanted) => setChosen(wanted === undefined ? undefined : { position: wanted })}
        onCommit={commit}
      />
    </>
  );
}

function PastActions(): ReactNode {
  return (
    <>
      <button
        className="button"
        title="Keeps what you changed at this stop, forgets what came after, and runs on. Any other move discards your changes."
        onClick={() => runCommand('debug.continueFromHere')}
      >
        Continue from here<span className="timeline-optional"> with my changes</span>
      </button>
      <button className="button" onClick={() => runCommand('debug.returnToPresent')}>
        Back to the present
      </button>
    </>
  );
}
