import * as z from 'zod';
import type { BreakpointRequests } from '../../../shared/requests/breakpoints';
import { addressOf, DataBreakpoints } from '../../session/breakpoints/data-breakpoints';
import { ExceptionBreakpoints, exceptionInfo } from '../../session/breakpoints/exception-breakpoints';
import { LineBreakpoints } from '../../session/breakpoints/line-breakpoints';
import { MethodBreakpoints } from '../../session/breakpoints/method-breakpoints';
import { stopPlacesIn } from '../../session/source-places';
import { StepTargets } from '../../session/step-targets';
import { handler, type Handlers } from '../handler';

const optionalText = z.string().nullish().transform((value) => value ?? undefined);
const trigger = { condition: optionalText, hitCondition: optionalText };
const position = { line: z.int().min(0), column: z.int().nullish().transform((value) => value ?? undefined) };

export const breakpointHandlers: Handlers<keyof BreakpointRequests> = {
  setBreakpoints: handler({
    source: z.object({ path: z.string().min(1) }),
    breakpoints: z.array(z.object({ ...position, ...trigger, logMessage: optionalText })).optional(),
    lines: z.array(position.line).optional(),
  }, async ({ source, breakpoints, lines }, { session, numbering }) => {
    const wanted = (breakpoints ?? lines?.map((line) => ({ line })) ?? []).map((one) => numbering.fromClient(one));
    const statuses = await session.stores.get(LineBreakpoints).set(source.path, wanted);
    return { breakpoints: statuses.map((status) => numbering.toClient(status)) };
  }),

  breakpointLocations: handler({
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

  setFunctionBreakpoints: handler({
    breakpoints: z.array(z.object({ name: z.string(), ...trigger })),
  }, async ({ breakpoints }, { session, numbering }) => {
    const statuses = await session.stores.get(MethodBreakpoints).set(breakpoints);
    return { breakpoints: statuses.map((status) => numbering.toClient(status)) };
  }),

  setExceptionBreakpoints: handler({
    filters: z.array(z.string()).default([]),
    filterOptions: z.array(z.object({ filterId: z.string(), condition: optionalText })).default([]),
  }, async ({ filters, filterOptions }, { session }) => ({
    breakpoints: await session.stores.get(ExceptionBreakpoints).set([
      ...filters.map((filterId) => ({ filterId })),
      ...filterOptions,
    ]),
  })),

  dataBreakpointInfo: handler({
    name: z.string(),
    variablesReference: z.int().optional(),
    frameId: z.int().optional(),
  }, (args, { session }) => session.stores.get(DataBreakpoints).describe(args.name, () => addressOf(session, args))),

  setDataBreakpoints: handler({
    breakpoints: z.array(z.object({
      dataId: z.string(),
      accessType: z.enum(['read', 'write', 'readWrite']).optional(),
      ...trigger,
    })),
  }, async ({ breakpoints }, { session }) => ({
    breakpoints: await session.stores.get(DataBreakpoints).set(breakpoints),
  })),

  exceptionInfo: handler({ threadId: z.int() }, ({ threadId }, { session }) => exceptionInfo(session.stop(threadId))),

  stepInTargets: handler({ frameId: z.int() }, async ({ frameId }, { session, numbering }) => {
    const frame = session.frame(frameId);
    const targets = await frame.stop.stores.get(StepTargets).list(frame);
    return { targets: targets.map((target) => numbering.toClient(target)) };
  }),
};
