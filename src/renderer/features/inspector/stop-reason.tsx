import { CircleAlert, Info } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDebug } from '../../state/debug/store';

/** Explains a stop that has more to say than its place: an exception, a changed value, a failed condition. */
export function StopReason(): ReactNode {
  const stop = useDebug((state) => state.stop);
  const isException = stop?.reason === 'exception';
  if (!stop || !(stop.text || stop.description || isException)) return null;
  const Icon = isException ? CircleAlert : Info;
  return (
    <div
      className="stop-reason"
      role="status"
      aria-label="Why the program stopped"
      tabIndex={0}
      data-exception={isException}
    >
      <Icon size={14} aria-hidden />
      <div>
        <strong>{stop.description ?? `Paused on ${stop.reason}`}</strong>
        {stop.text && stop.text !== stop.description && <p className="code">{stop.text}</p>}
      </div>
    </div>
  );
}
