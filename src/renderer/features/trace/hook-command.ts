import { checkedEvents, TRACE_EVENTS } from '../../../shared/requests/trace';
import type { HookDraft } from './settings';

const SOURCE_START = /(?:^|\s)(?=(?:proc|lambda|Proc\.new)\s*(?:\{|do\b)|->|set_trace_func\b)/;
const FILTER = /(?:^|\s)(in|of)\s+(?:"([^"]+)"|(\S+))/g;

/** Reads `[EVENTS] [in FILE] [of METHOD] PROC`. */
export function parseHookCommand(argument: string): HookDraft {
  const start = argument.search(SOURCE_START);
  if (start < 0) throw new Error('A hook is a Proc: ,hook call proc { |event, file, line, id| log id }');
  const filters: Record<string, string> = {};
  const rest = argument.slice(0, start).replace(FILTER, (_all, word: string, quoted?: string, bare?: string) => {
    filters[word] = quoted ?? bare ?? '';
    return ' ';
  });
  const names = rest.split(/[\s,]+/).filter(Boolean);
  const events = checkedEvents(names.length > 0 ? names : TRACE_EVENTS);
  return { source: argument.slice(start).trim(), events, file: filters.in, method: filters.of };
}
