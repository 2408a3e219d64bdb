import * as z from 'zod';
import type { ValueRequests } from '../../../shared/requests/values';
import { completions } from '../../session/values/completions';
import { diagramOf } from '../../session/values/diagram';
import { contextOf, evaluate, setExpression } from '../../session/values/evaluation';
import { explain } from '../../session/values/explanation';
import { scopesOf } from '../../session/values/frame-scopes';
import { Pins } from '../../session/values/pins';
import { References } from '../../session/values/references';
import { handler, type Handlers } from '../handler';

const id = z.int();
const count = z
  .int()
  .min(0)
  .max(2 ** 31 - 1)
  .optional();
const place = { frameId: id.optional(), within: id.optional() };
const paging = { filter: z.enum(['indexed', 'named']).optional(), start: count, count };

export const valueHandlers: Handlers<keyof ValueRequests> = {
  scopes: handler({ frameId: id }, async ({ frameId }, { session, numbering }) => ({
    scopes: (await scopesOf(session.frame(frameId))).map((scope) => numbering.toClient(scope)),
  })),

  variables: handler({ variablesReference: id, ...paging }, async (args, { session }) => ({
    variables: await References.find(session, args.variablesReference).list(args),
  })),

  evaluate: handler({ expression: z.string(), context: z.string().optional(), ...place }, (args, { session, signal }) =>
    evaluate(contextOf(session, args), args.expression, args.context ?? 'repl', signal),
  ),

  setVariable: handler({ variablesReference: id, name: z.string(), value: z.string() }, (args, { session, signal }) =>
    References.find(session, args.variablesReference).assign(args.name, args.value, signal),
  ),

  setExpression: handler({ expression: z.string(), value: z.string(), ...place }, (args, { session, signal }) =>
    setExpression(contextOf(session, args), args.expression, args.value, signal),
  ),

  completions: handler({ text: z.string(), column: id, line: count, ...place }, async (args, context) => {
    const { session, numbering } = context;
    const { line = 1, column } = numbering.fromClient({ line: args.line, column: args.column });
    const before = (args.text.split(/\r?\n/)[line - 1] ?? '').slice(0, Math.max(0, column - 1));
    const targets = await completions(contextOf(session, args), before);
    return { targets: targets.map((item) => ({ ...item, start: numbering.toClient({ column: item.start }).column })) };
  }),

  'bindscope/inspect': handler({ valueId: id }, async ({ valueId }, { session, signal }) => {
    const { context, handle } = References.value(session, valueId);
    return { text: await context.stop.agent.request<string>('inspect', { handle }, signal) };
  }),

  'bindscope/explain': handler({ name: z.string(), line: count, column: count, ...place }, (args, context) => {
    const { line, column } = context.numbering.fromClient(args);
    return explain(contextOf(context.session, args), args.name.trim(), line && column ? { line, column } : undefined);
  }),

  'bindscope/pin': handler({ valueId: id, name: z.string() }, ({ valueId, name }, { session }) => {
    const { context, handle } = References.value(session, valueId);
    return session.currentRun().stores.get(Pins).add(context.stop, handle, name);
  }),

  'bindscope/unpin': handler({ pinId: id }, ({ pinId }, { session }) => session.run?.stores.get(Pins).remove(pinId)),

  async 'bindscope/pins'(_args, { session }) {
    const pins = session.currentRun().stores.get(Pins);
    return { pins: (await Promise.all(session.stops.map((stop) => pins.at(stop)))).flat() };
  },

  'bindscope/diagram': handler({ threadId: id }, ({ threadId }, { session }) =>
    diagramOf(session.stop(threadId), session.thread(threadId).thread),
  ),
};
