import * as z from 'zod';
import type { BreakpointRequests } from '../../../shared/requests/breakpoints';
import { exceptionInfo } from '../../session/breakpoints/exception-breakpoints';
import { stopPlacesIn } from '../../session/source-places';
import { handler, type Handlers } from '../handler';

const optionalText = z.string().nullish().transform((value) => value ?? undefined);
const trigger = { condition: optionalText, hitCondition: optionalText };
const position = { line: z.int().min(0), column: z.int().nullish().transform((value) => value ?? undefined) };

const IN_OLD_TEXT = {
  verified: false,
  state: 'failed',
  message: 'This is the text as it was loaded. Set the breakpoint in the file itself.',
} as const;

export const breakpointHandlers: Handlers<keyof BreakpointRequests> = {
  setBreakpoints: handler('setUp', {
    source: z.object({ path: z.string().min(1), sourceReference: z.int().nullish() }),
    breakpoints: z.array(z.object({ ...position, ...trigger, logMessage: optionalText })).optional(),
    lines: z.array(position.line).optional(),
    disabledLines: z.array(position.line).default([]),
  }, async ({ source, breakpoints, lines, disabledLines }, { lineBreakpoints, numbering }) => {
    const wanted = (breakpoints ?? lines?.map((line) => ({ line })) ?? []).map((one) => numbering.fromClient(one));
    // These would take the place of the file's own breakpoints.
    if (source.sourceReference) return { breakpoints: wanted.map(() => IN_OLD_TEXT) };
    const disabled = disabledLines.map((line) => numbering.fromClient({ line }).line);
    const statuses = await lineBreakpoints.set(source.path, wanted, disabled);
    return { breakpoints: statuses.map((status) => numbering.toClient(status)) };
  }),

  'bindscope/activateStopCalls': handler('setUp', { active: z.boolean() }, ({ active }, { stopCalls }) =>
    stopCalls.activate(active)),

  breakpointLocations: handler('atOnce', {
    source: z.object({ path: z.string() }),
    ...position,
    endLine: z.int().optional(),
    endColumn: z.int().optional(),
  }, async (args, { numbering }) => {
    const { line, column = 1, endLine = line, endColumn = Infinity } = numbering.fromClient(args);
    const positions = (await stopPlacesIn(args.source.path))?.positionsBetween(line, endLine) ?? [];
    const inRange = positions.filter((at) =>
      (at.line > line || at.column >= column) && (at.line < endLine || at.column <= endColumn));
    return { breakpoints: inRange.map((at) => numbering.toClient(at)) };
  }),

  setFunctionBreakpoints: handler('setUp', {
    breakpoints: z.array(z.object({ name: z.string(), ...trigger })),
  }, async ({ breakpoints }, { methodBreakpoints, numbering }) => {
    const statuses = await methodBreakpoints.set(breakpoints);
    return { breakpoints: statuses.map((status) => numbering.toClient(status)) };
  }),

  setExceptionBreakpoints: handler('setUp', {
    filters: z.array(z.string()).default([]),
    filterOptions: z.array(z.object({ filterId: z.string(), condition: optionalText })).default([]),
  }, async ({ filters, filterOptions }, { exceptionBreakpoints }) => ({
    breakpoints: await exceptionBreakpoints.set([
      ...filters.map((filterId) => ({ filterId })),
      ...filterOptions,
    ]),
  })),

  dataBreakpointInfo: handler('atOnce', {
    name: z.string(),
    variablesReference: z.int().optional(),
    frameId: z.int().optional(),
  }, (args, { dataBreakpoints, values }) => dataBreakpoints.describe(args.name, () => values.addressOf(args))),

  setDataBreakpoints: handler('setUp', {
    breakpoints: z.array(z.object({
      dataId: z.string(),
      accessType: z.enum(['read', 'write', 'readWrite']).optional(),
      ...trigger,
    })),
  }, async ({ breakpoints }, { dataBreakpoints }) => ({
    breakpoints: await dataBreakpoints.set(breakpoints),
  })),

  exceptionInfo: handler('atOnce', { threadId: z.int() }, ({ threadId }, { session }) =>
    exceptionInfo(session.stop(threadId))),

  stepInTargets: handler('atOnce', { frameId: z.int() }, async ({ frameId }, { session, stepTargets, numbering }) => {
    const targets = await stepTargets.list(session.frame(frameId));
    return { targets: targets.map((target) => numbering.toClient(target)) };
  }),
};
