import * as z from 'zod';
import { create } from 'zustand';
import { persisted } from '../settings/persist';

const common = {
  id: z.string(),
  enabled: z.boolean(),
  condition: z.string().optional(),
  hitCondition: z.string().optional(),
};

const lineBreakpoint = z.object({
  ...common,
  kind: z.literal('line'),
  path: z.string(),
  line: z.number().int().positive(),
  /** From 1, in UTF-16 units. */
  column: z.number().int().positive().optional(),
  logMessage: z.string().optional(),
});
const methodBreakpoint = z.object({ ...common, kind: z.literal('method'), name: z.string() });
const exceptionFilter = z.object({ enabled: z.boolean(), condition: z.string().optional() });

export type LineBreakpoint = z.infer<typeof lineBreakpoint>;
export type MethodBreakpoint = z.infer<typeof methodBreakpoint>;
/** Its `dataId` means something in one run only, so it is not kept on disk. */
export type DataBreakpoint = Omit<MethodBreakpoint, 'kind'> & { kind: 'data'; dataId: string };
export type UserBreakpoint = LineBreakpoint | MethodBreakpoint | DataBreakpoint;
export type ExceptionFilter = z.infer<typeof exceptionFilter>;

export type BreakpointChange = Partial<Omit<LineBreakpoint, 'id' | 'kind'> & { name: string }>;
type Unsaved<Each> = Each extends unknown ? Omit<Each, 'id' | 'enabled'> : never;

interface BreakpointsState {
  breakpoints: UserBreakpoint[];
  /** By DAP filter id. */
  exceptions: Record<string, ExceptionFilter>;
}

const DEFAULT_EXCEPTIONS: BreakpointsState['exceptions'] = {
  uncaught: { enabled: true },
  serverError: { enabled: true },
  raised: { enabled: false },
};

/** What the user set. Whether each one is bound is the debug store's knowledge. */
export const useBreakpoints = create<BreakpointsState>(() => ({
  breakpoints: [],
  exceptions: DEFAULT_EXCEPTIONS,
}));

export const storedBreakpoints = persisted(useBreakpoints, {
  key: 'breakpoints',
  scope: 'project',
  schema: z.object({
    breakpoints: z.array(z.discriminatedUnion('kind', [lineBreakpoint, methodBreakpoint])),
    exceptions: z.record(z.string(), exceptionFilter).transform((stored) => ({ ...DEFAULT_EXCEPTIONS, ...stored })),
  }),
  pick: ({ breakpoints, exceptions }) => ({
    breakpoints: breakpoints.filter((each) => each.kind !== 'data'),
    exceptions,
  }),
});

export function lineBreakpointsIn(breakpoints: UserBreakpoint[], path: string): LineBreakpoint[] {
  return breakpoints.filter((each): each is LineBreakpoint => each.kind === 'line' && each.path === path);
}

export function addBreakpoint(breakpoint: Unsaved<UserBreakpoint>): void {
  const added = { ...breakpoint, id: crypto.randomUUID(), enabled: true };
  useBreakpoints.setState(({ breakpoints }) => ({ breakpoints: [...breakpoints, added] }));
}

export function updateBreakpoint(id: string, change: BreakpointChange): void {
  useBreakpoints.setState(({ breakpoints }) => ({
    breakpoints: breakpoints.map((each) => (each.id === id ? { ...each, ...change } : each)),
  }));
}

export function removeBreakpoints(isRemoved: (breakpoint: UserBreakpoint) => boolean): void {
  useBreakpoints.setState(({ breakpoints }) => ({ breakpoints: breakpoints.filter((each) => !isRemoved(each)) }));
}

export function updateExceptionFilter(id: string, change: Partial<ExceptionFilter>): void {
  useBreakpoints.setState(({ exceptions }) => ({
    exceptions: { ...exceptions, [id]: { enabled: false, ...exceptions[id], ...change } },
  }));
}
