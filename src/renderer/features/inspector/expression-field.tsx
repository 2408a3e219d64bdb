import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { messageOf } from '../../../shared/user-error';
import { inBackground } from '../../ui/notices';

interface ExpressionFieldProps {
  label: string;
  initial: string;
  /** A rejection keeps the field open, with its text. */
  onCommit(text: string, signal: AbortSignal): unknown;
  onError?(message: string | undefined): void;
  /** `byKey` is false when the focus went elsewhere. */
  onClose(byKey: boolean): void;
}

/** Enter commits. Escape closes it, and cancels an evaluation that has not returned. */
export function ExpressionField({ label, initial, onCommit, onError, onClose }: ExpressionFieldProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const running = useRef<AbortController>(undefined);
  const [state, setState] = useState<'editing' | 'running' | 'failed'>('editing');
  useEffect(() => {
    input.current?.focus();
    input.current?.select();
    return () => running.current?.abort();
  }, []);

  async function commit(text: string): Promise<void> {
    const { signal } = (running.current = new AbortController());
    setState('running');
    try {
      await onCommit(text, signal);
      if (!signal.aborted) onClose(true);
    } catch (error) {
      setState('failed');
      if (!signal.aborted) onError?.(messageOf(error));
    }
  }

  function handleKey(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Escape') onClose(true);
    if (event.key === 'Enter' && state !== 'running') inBackground(commit(event.currentTarget.value));
  }

  return (
    <input
      ref={input}
      className="input code expression-field"
      aria-label={label}
      aria-invalid={state === 'failed'}
      placeholder="Ruby expression"
      defaultValue={initial}
      readOnly={state === 'running'}
      spellCheck={false}
      onKeyDown={handleKey}
      onClick={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
      onBlur={() => document.hasFocus() && onClose(false)}
    />
  );
}
