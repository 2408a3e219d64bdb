import * as z from 'zod';
import type { ArgumentsOf } from '../../../shared/requests';
import type { Scope, ValueRequests, Variable } from '../../../shared/requests/values';
import { Commands } from '../../protocol';
import { completions } from '../../session/values/completions';
import { definitionSource } from '../../session/values/definition-source';
import { diagramOf } from '../../session/values/diagram';
import { endedScope } from '../../session/values/ended-frame';
import { evaluate, readAll, setExpression } from '../../session/values/evaluation';
import { explain } from '../../session/values/explanation';
import { scopesOf } from '../../session/values/frame-scopes';
import type { Values } from '../../session/values/values';
import { handler, plainHandler, type Handlers } from '../handler';

const id = z.int();
const count = z
  .int()
  .min(0)
  .max(2 ** 31 - 1)
  .optional();
const place = { frameId: id.optional(), within: id.optional() };
const strings = z.array(z.string()).max(1000);
const paging = { filter: z.enum(['indexed', 'named']).optional(), start: count, count };

export const valueHandlers: Handlers<keyof ValueRequests> = {
  scopes: handler('atOnce', {
    frameId: id,
    withVariables: z.boolean().optional(),
  }, async ({ frameId, withVariables }, { session, values, numbering }) => {
    const frame = session.frame(frameId);
    if (frame.ended) return { scopes: [endedScope(values.contextAt(frame.stop))] };
    const scopes = await scopesOf(frame, values.contextOf({ frameId }));
    const variables = withVariables ? await variablesOf(scopes, values) : undefined;
    return { scopes: scopes.map((scope) => numbering.toClient(scope)), variables };
  }),

  variables: handler('atOnce', { variablesReference: id, ...paging }, async (args, { values }) => ({
    variables: await shownVariables(values, args),
  })),

  evaluate: handler('atOnce', {
    expression: z.string(),
    context: z.string().optional(),
    inspect: z.boolean().optional(),
    ...place,
  }, async (args, { session, values, signal }) => {
    const purpose = args.context ?? 'repl';
    const inspect = purpose === 'repl' && (args.inspect ?? session.run?.launch.consoleInspect);
    const evaluation = await evaluate(values.contextOf(args), args.expression, { purpose, inspect }, signal);
    if (inspect || purpose === 'clipboard') return evaluation;
    return (await values.inspected.applyTo([evaluation], 'result'))[0] ?? evaluation;
  }),

  'bindscope/read': handler('atOnce', { expressions: strings, ...place }, async (args, { values }) => ({
    values: await values.inspected.applyTo(await readAll(values.contextOf(args), args.expressions), 'result'),
  })),

  'bindscope/wholeValue': handler('atOnce', { valueId: id }, async ({ valueId }, { values }) => {
    const { context, handle } = values.value(valueId);
    return { text: await context.stop.agent.request(Commands.wholeValue, { handle }) };
  }),

  'bindscope/setInspectedClasses': handler('atOnce', { classes: strings }, (args, context) =>
    context.values.inspected.choose(args.classes)),

  'bindscope/outline': handler('atOnce', { valueId: id.optional(), ...place }, async (args, { values }) => {
    const { context, handle } = args.valueId
      ? values.value(args.valueId)
      : { context: values.contextOf(args), handle: undefined };
    return { groups: await context.stop.agent.request(Commands.outline, { place: context.place, handle }) };
  }),

  'bindscope/definitionSource': handler('atOnce', {
    target: z.string(),
    supers: z.int().min(0).max(100).optional(),
    ...place,
  }, (args, { values, signal }) =>
    definitionSource(values.contextOf(args), args.target.trim(), args.supers ?? 0, signal)),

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

  'bindscope/pins': plainHandler('atOnce', async ({ session, pins, values }) => {
    const atStops = session.currentRun().stops
      .map(async (stop) => values.inspected.applyTo(await pins.at(stop), 'value'));
    return { pins: (await Promise.all(atStops)).flat() };
  }),

  'bindscope/diagram': handler('atOnce', { threadId: id }, ({ threadId }, { session, values }) =>
    diagramOf(values.contextAt(session.stop(threadId)), session.thread(threadId).thread)),
};

async function shownVariables(values: Values, args: ArgumentsOf<'variables'>): Promise<Variable[]> {
  return values.inspected.applyTo(await values.container(args.variablesReference).list(args), 'value');
}

/** A scope that fails is left out, and tells why when it is asked for by itself. */
async function variablesOf(scopes: Scope[], values: Values): Promise<Record<number, Variable[]>> {
  const wanted = scopes.filter(({ expensive, variablesReference }) => !expensive && variablesReference > 0);
  const outcomes = await Promise.allSettled(wanted.map(async ({ variablesReference: reference }) => (
    [reference, await shownVariables(values, { variablesReference: reference })] as const
  )));
  return Object.fromEntries(outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : [])));
}
