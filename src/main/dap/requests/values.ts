import * as z from 'zod';
import type { ValueRequests } from '../../../shared/requests/values';
import { Commands } from '../../protocol';
import { completions } from '../../session/values/completions';
import { diagramOf } from '../../session/values/diagram';
import { endedScope } from '../../session/values/ended-frame';
import { evaluate, setExpression } from '../../session/values/evaluation';
import { explain } from '../../session/values/explanation';
import { scopesOf } from '../../session/values/frame-scopes';
import { handler, type Handlers, plainHandler } from '../handler';

const id = z.int();
const count = z
  .int()
  .min(0)
  .max(2 ** 31 - 1)
  .optional();
const place = { frameId: id.optional(), within: id.optional() };
const paging = { filter: z.enum(['indexed', 'named']).optional(), start: count, count };

export const valueHandlers: Handlers<keyof ValueRequests> = {
  scopes: handler('atOnce', { frameId: id }, async ({ frameId }, { session, values, numbering }) => {
    const frame = session.frame(frameId);
    if (frame.ended) return { scopes: [endedScope(values.contextAt(frame.stop))] };
    const scopes = await scopesOf(frame, values.contextOf({ frameId }));
    return { scopes: scopes.map((scope) => numbering.toClient(scope)) };
  }),

  variables: handler('atOnce', { variablesReference: id, ...paging }, async (args, { values }) => ({
    variables: await values.container(args.variablesReference).list(args),
  })),

  evaluate: handler('atOnce', {
    expression: z.string(),
    context: z.string().optional(),
    ...place,
  }, (args, { values, signal }) => evaluate(values.contextOf(args), args.expression, args.context ?? 'repl', signal)),

  setVariable: handler('atOnce', {
    variablesReference: id,
    name: z.string(),
    value: z.string(),
  }, (args, { values, signal }) => values.container(args.variablesReference).assign(args.name, args.value, signal)),

  setExpression: handler('atOnce', {
    expression: z.string(),
    value: z.string(),
    ...place,
  }, (args, { values, signal }) => setExpression(values.contextOf(args), args.expression, args.value, signal)),

  completions: handler('atOnce', { text: z.string(), column: id, line: count, ...place }, async (args, context) => {
    const { values, numbering } = context;
    const { line = 1, column } = numbering.fromClient({ line: args.line, column: args.column });
    const before = (args.text.split(/\r?\n/)[line - 1] ?? '').slice(0, Math.max(0, column - 1));
    const targets = await completions(values.contextOf(args), before);
    return { targets: targets.map((item) => numbering.completionToClient(item)) };
  }),

  'bindscope/inspect': handler('atOnce', { valueId: id }, async ({ valueId }, { values, signal }) => {
    const { context, handle } = values.value(valueId);
    return { text: await context.stop.agent.request(Commands.inspect, { handle }, signal) };
  }),

  'bindscope/explain': handler('atOnce', {
    name: z.string(),
    line: count,
    column: count,
    ...place,
  }, (args, { values, numbering }) => {
    const { line, column } = numbering.fromClient(args);
    return explain(values.contextOf(args), args.name.trim(), line && column ? { line, column } : undefined);
  }),

  'bindscope/pin': handler('atOnce', { valueId: id, name: z.string() }, ({ valueId, name }, { values, pins }) => {
    const { context, handle } = values.value(valueId);
    return pins.add(context.stop, handle, name);
  }),

  'bindscope/unpin': handler('atOnce', { pinId: id }, ({ pinId }, { pins }) => pins.remove(pinId)),

  'bindscope/pins': plainHandler('atOnce', async ({ session, pins }) => ({
    pins: (await Promise.all(session.currentRun().stops.map((stop) => pins.at(stop)))).flat(),
  })),

  'bindscope/diagram': handler('atOnce', { threadId: id }, ({ threadId }, { session, values }) =>
    diagramOf(values.contextAt(session.stop(threadId)), session.thread(threadId).thread)),
};
