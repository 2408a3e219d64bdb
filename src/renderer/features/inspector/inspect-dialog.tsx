import { useEffect, useState, type ReactNode } from 'react';
import { messageOf } from '../../../shared/user-error';
import { request } from '../../state/debug/connection';
import { valuesChanged } from '../../state/debug/store';
import { Dialog, showDialog } from '../../ui';
import { inBackground } from '../../ui/notices';

const shownCharacters = 100_000;

interface InspectDialogProps {
  name: string;
  valueId: number;
  onClose(): void;
}

export function showInspect(name: string, valueId: number): void {
  inBackground(showDialog((close) => <InspectDialog name={name} valueId={valueId} onClose={() => close()} />));
}

/** Runs the value's own `inspect`. Closing the dialog cancels it. */
function InspectDialog({ name, valueId, onClose }: InspectDialogProps): ReactNode {
  const [outcome, setOutcome] = useState<{ text: string; failed?: boolean }>();
  useEffect(() => {
    const call = new AbortController();
    request('bindscope/inspect', { valueId }, call.signal)
      .finally(valuesChanged)
      .then(setOutcome, (error: unknown) => setOutcome({ text: messageOf(error), failed: true }));
    return () => call.abort();
  }, [valueId]);

  const text = outcome?.text ?? 'Running its inspect method…';
  const copy = (): void => inBackground(navigator.clipboard.writeText(text));
  return (
    <Dialog title={`${name}.inspect`} onClose={onClose}>
      <pre className="inspect-text code" role="status" tabIndex={0} data-failed={outcome?.failed}>
        {text.length > shownCharacters ? `${text.slice(0, shownCharacters)}…` : text}
      </pre>
      <div className="dialog-actions">
        {outcome && <button className="button" onClick={copy}>Copy</button>}
        <button className="button primary" data-autofocus onClick={onClose}>{outcome ? 'Close' : 'Cancel'}</button>
      </div>
    </Dialog>
  );
}
