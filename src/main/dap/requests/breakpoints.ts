import { z } from 'zod';
import type { BreakpointRequests } from '../../../shared/requests/breakpoints';
import { LineBreakpoints } from '../../session/breakpoints/line-breakpoints';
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

  setExceptionBreakpoints: () => undefined,
};
