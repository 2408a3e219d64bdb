import { History } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Timeline as Recorded } from '../../../shared/requests/history';
import { runCommand } from '../../state/commands/registry';
import { canTravel, goTo, isInPast } from '../../state/debug/history';
import { useDebug } from '../../state/debug/store';
import { notifyError } from '../../ui/notices';
import { RecordSwitch } from './record-switch';
import { Track } from './track';
import { useTimeline } from './use-timeline';
import './timeline.css';

const markNames = { depth: 'call depth', stop: 'stops', output: 'output', exception: 'exceptions' };
const noTimeline: Recorded = { start: 0, end: 0, depths: [], marks: [] };

const counted = (count: number, unit: string): string => `${count.toLocaleString('en')} ${unit}${count === 1 ? '' : 's'}`;

export function Timeline(): ReactNode {
  const { available, reason, switchable, isLost } = useDebug((state) => state.history);
  if (!available && !reason) return null;
  const text = switchable && !isLost ? 'Not recording. Switch it on at a stop to be able to go back.' : reason;
  return (
    <section className="timeline" aria-label="Timeline">
      {available ? (
        <Recording />
      ) : (
        <div className="timeline-head muted">
          <History size={13} aria-hidden />
          <span title={text} className="truncate spacer">
            {text}
          </span>
          <RecordSwitch />
        </div>
      )}
    </section>
  );
}

function Recording(): ReactNode {
  const recorded = useTimeline() ?? noTimeline;
  const stopPosition = useDebug((state) => state.stop?.position);
  const inPast = useDebug(isInPast);
  const hasLines = useDebug((state) => state.history.reach !== 'stops');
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
              <strong>{chosen ? 'Go back' : 'In the past'}</strong> {counted(timeline.end - position, hasLines ? 'line' : 'stop')}
              {chosen ? '' : ' ago'}
            </>
          ) : (
            <>
              <strong>History</strong> {counted(timeline.end - timeline.start, hasLines ? 'line' : 'earlier stop')}
              {hasLines ? ' run' : ''}. Drag to go back.
            </>
          )}
        </span>
        {inPast ? (
          <PastActions />
        ) : (
          Object.entries({ ...markNames, ...(timeline.gaps?.length ? { gap: 'gaps' } : {}) }).map(([kind, name]) => (
            <span key={kind} className="timeline-key" data-kind={kind}>
              {name}
            </span>
          ))
        )}
        {inPast ? null : <RecordSwitch />}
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
  const canBranch = useDebug((state) => !state.history.cannotBranch);
  return (
    <>
      {canBranch && (
        <button
          className="button"
          title="Keeps what you changed at this stop, forgets what came after, and runs on. Any other move discards your changes."
          onClick={() => runCommand('debug.continueFromHere')}
        >
          Continue from here<span className="timeline-optional"> with my changes</span>
        </button>
      )}
      <button className="button" onClick={() => runCommand('debug.returnToPresent')}>
        Back to the present
      </button>
    </>
  );
}
