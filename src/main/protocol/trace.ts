import type { MethodFilter } from '../../shared/trace-text';

/** `events` are spelled as TracePoint spells them, here and below. */
export interface HookSpec {
  id: string;
  source: string;
  events: string[];
  file?: string;
  method?: MethodFilter;
}

export interface RecordingSpec {
  events: string[];
  libraries: boolean;
  timed: boolean;
}
