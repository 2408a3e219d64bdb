import * as z from 'zod';
import { create } from 'zustand';
import { TRACE_EVENTS, type TraceEvent } from '../../../shared/requests/trace';
import { persisted } from '../../state/settings/persist';

const hook = z.object({
  /** A number, as the console's commands name it. */
  id: z.string(),
  source: z.string(),
  events: z.array(z.enum(TRACE_EVENTS)),
  file: z.string().optional(),
  method: z.string().optional(),
  enabled: z.boolean(),
  error: z.string().optional(),
});

const settings = z.object({
  hooks: z.array(hook),
  isRecording: z.boolean(),
  events: z.array(z.enum(TRACE_EVENTS)),
  libraries: z.boolean(),
  section: z.enum(['tree', 'list', 'blocks', 'hooks']),
});

export type UserHook = z.infer<typeof hook>;
export type HookDraft = Pick<UserHook, 'source' | 'events' | 'file' | 'method'>;
export type Section = z.infer<typeof settings>['section'];

/** What can be recorded. The two ends of a frame go together. */
export const eventGroups: { label: string; events: TraceEvent[] }[] = [
  { label: 'Methods', events: ['call', 'return'] },
  { label: 'Blocks', events: ['b_call', 'b_return'] },
  { label: 'Exceptions', events: ['raise'] },
  { label: 'Lines', events: ['line'] },
  { label: 'C methods', events: ['c-call', 'c-return'] },
  { label: 'Class bodies', events: ['class', 'end'] },
];

export const useTraceSettings = create<z.infer<typeof settings>>(() => ({
  hooks: [],
  isRecording: false,
  events: ['call', 'return', 'b_call', 'b_return', 'raise'],
  libraries: false,
  section: 'tree',
}));

export const storedTraceSettings = persisted(useTraceSettings, {
  key: 'trace',
  scope: 'project',
  schema: settings,
  pick: (state) => state,
});

export function addHook(draft: HookDraft): UserHook {
  const { hooks } = useTraceSettings.getState();
  const id = String(Math.max(0, ...hooks.map((each) => Number(each.id) || 0)) + 1);
  const added = { ...draft, id, enabled: true };
  useTraceSettings.setState({ hooks: [...hooks, added] });
  return added;
}

/** Any change but a new error takes the old error away. */
export function updateHook(id: string, changes: Partial<UserHook>): void {
  useTraceSettings.setState(({ hooks }) => ({
    hooks: hooks.map((each) => (each.id === id ? { ...each, error: undefined, ...changes } : each)),
  }));
}

export function removeHook(id: string): void {
  useTraceSettings.setState(({ hooks }) => ({ hooks: hooks.filter((each) => each.id !== id) }));
}

export function describeHook({ events, file, method }: HookDraft): string {
  const when = events.length === TRACE_EVENTS.length ? 'every event' : events.join(', ');
  return [when, method && `of ${method}`, file && `in ${file}`].filter(Boolean).join(' ');
}

export function toggleRecording(): void {
  useTraceSettings.setState(({ isRecording }) => ({ isRecording: !isRecording }));
}
