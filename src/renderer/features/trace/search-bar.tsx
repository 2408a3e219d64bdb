import { ChevronDown, ChevronUp, X } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { TraceView } from '../../../shared/requests/trace';
import { request } from '../../state/debug/connection';
import { IconButton } from '../../ui';
import { inBackground } from '../../ui/notices';
import { useTrace } from './store';

interface SearchBarProps {
  view: TraceView;
  selected: number;
  onFound(index: number): void;
}

/** Moves the selection among the rows that match, and hides none. */
export function SearchBar({ view, selected, onFound }: SearchBarProps): ReactNode {
  const text = useTrace((state) => state.search ?? '');
  const [status, setStatus] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const running = useRef<AbortController>(null);
  useEffect(() => input.current?.focus(), []);

  async function find(words: string, from: number, backwards = false): Promise<void> {
    running.current?.abort();
    const { signal } = (running.current = new AbortController());
    if (words.trim() === '') return setStatus('');
    setStatus('Searching…');
    const answer = await request('bindscope/traceSearch', { view, text: words, from, backwards }, signal).catch(() => undefined);
    if (signal.aborted) return;
    setStatus(answer?.index === undefined ? 'No match' : `Row ${(answer.index + 1).toLocaleString('en')}`);
    if (answer?.index !== undefined) onFound(answer.index);
  }

  function close(): void {
    running.current?.abort();
    input.current?.closest('.trace')?.querySelector<HTMLElement>('.long-list')?.focus();
    useTrace.setState({ search: undefined });
  }

  function handleKey({ key, shiftKey }: KeyboardEvent): void {
    if (key === 'Enter') inBackground(find(text, selected, shiftKey));
    if (key === 'Escape') close();
  }

  return (
    <div className="trace-bar trace-search" role="search" aria-label="Trace">
      <input
        ref={input}
        className="input"
        aria-label="Find in the trace"
        placeholder="Find"
        value={text}
        spellCheck={false}
        onKeyDown={handleKey}
        onChange={({ target: { value } }) => {
          useTrace.setState({ search: value });
          inBackground(find(value, Math.max(-1, selected - 1)));
        }}
      />
      <span className="muted" role="status">{status}</span>
      <IconButton icon={ChevronUp} label="Previous match" keys="Shift+Enter" onClick={() => inBackground(find(text, selected, true))} />
      <IconButton icon={ChevronDown} label="Next match" keys="Enter" onClick={() => inBackground(find(text, selected))} />
      <IconButton icon={X} label="Close the search" onClick={close} />
    </div>
  );
}
