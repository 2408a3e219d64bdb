import * as z from 'zod';
import type { TraceRequests } from '../../../shared/requests/trace';
import type { Session } from '../../session/session';
import { handler, type Handlers, plainHandler } from '../handler';

const LARGEST_PAGE = 10_000;

const hook = z.object({
  id: z.string().min(1),
  source: z.string(),
  events: z.array(z.string()).optional(),
  file: z.string().refine((file) => !file.includes('\0'), 'holds a NUL character').optional(),
  method: z.string().optional(),
  enabled: z.boolean().optional(),
});

const view = z.object({
  kind: z.enum(['tree', 'list', 'block']),
  block: z.int().optional(),
  filter: z.string().optional(),
  collapsed: z.boolean().optional(),
  toggled: z.array(z.int()).optional(),
}).refine(({ kind, block }) => kind !== 'block' || block !== undefined, 'the kind "block" needs a block');

function withClientPath<Item extends { path?: string }>(item: Item, { client }: Session): Item {
  return { ...item, path: item.path && client.paths.asClientNamed(item.path) };
}

export const traceHandlers: Handlers<keyof TraceRequests> = {
  'bindscope/setTraceHooks': handler('setUp', { hooks: z.array(hook) }, async ({ hooks }, { traceHooks }) => (
    { hooks: await traceHooks.set(hooks) }
  )),

  'bindscope/setTraceRecording': handler('setUp', {
    events: z.array(z.string()),
    libraries: z.boolean().optional(),
    stream: z.boolean().optional(),
  }, (recording, { tracing }) => tracing.set(recording)),

  'bindscope/traceRows': handler('atOnce', {
    view,
    start: z.int().min(0),
    count: z.int().min(0).max(LARGEST_PAGE),
  }, async (args, { session, tracing, signal }) => {
    const { rows, total } = await tracing.trace.view(args.view).page(args.start, args.count, signal);
    return { rows: rows.map((row) => withClientPath(row, session)), total };
  }),

  'bindscope/traceSearch': handler('atOnce', {
    view,
    text: z.string(),
    from: z.int().min(-1),
    backwards: z.boolean().optional(),
  }, async ({ text, from, backwards = false, ...args }, { tracing, signal }) => (
    { index: await tracing.trace.view(args.view).search(text, from, backwards, signal) }
  )),

  'bindscope/traceBlocks': handler('atOnce', { path: z.string().min(1).optional() }, ({ path }, { session, tracing }) => {
    const real = path && session.client.paths.register(path);
    const { blocks } = tracing.trace.store.sites;
    const wanted = blocks.filter((block) => block.count > 0 && (real === undefined || block.path === real));
    return { blocks: wanted.map((block) => withClientPath(block, session)) };
  }),

  'bindscope/clearTrace': plainHandler('atOnce', ({ tracing }) => tracing.clear()),
};
