import * as z from 'zod';
import type { TraceRequests } from '../../../shared/requests/trace';
import type { Session } from '../../session/session';
import { TraceHooks } from '../../session/trace/hooks';
import { Tracing } from '../../session/trace/tracing';
import { handler, type Handlers } from '../handler';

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

function withClientPath<Item extends { path?: string }>(item: Item, { paths }: Session): Item {
  return { ...item, path: item.path && paths.asClientNamed(item.path) };
}

export const traceHandlers: Handlers<keyof TraceRequests> = {
  'bindscope/setTraceHooks': handler({ hooks: z.array(hook) }, async ({ hooks }, { session }) => (
    { hooks: await session.stores.get(TraceHooks).set(hooks) }
  )),

  'bindscope/setTraceRecording': handler({
    events: z.array(z.string()),
    libraries: z.boolean().optional(),
    stream: z.boolean().optional(),
  }, (recording, { session }) => session.stores.get(Tracing).set(recording)),

  'bindscope/traceRows': handler({
    view,
    start: z.int().min(0),
    count: z.int().min(0).max(LARGEST_PAGE),
  }, async (args, { session, signal }) => {
    const { trace } = session.stores.get(Tracing);
    const { rows, total } = await trace.view(args.view).page(args.start, args.count, signal);
    return { rows: rows.map((row) => withClientPath(row, session)), total };
  }),

  'bindscope/traceSearch': handler({
    view,
    text: z.string(),
    from: z.int().min(-1),
    backwards: z.boolean().optional(),
  }, async ({ text, from, backwards = false, ...args }, { session, signal }) => (
    { index: await session.stores.get(Tracing).trace.view(args.view).search(text, from, backwards, signal) }
  )),

  'bindscope/traceBlocks': handler({ path: z.string().min(1).optional() }, ({ path }, { session }) => {
    const real = path && session.paths.register(path);
    const { blocks } = session.stores.get(Tracing).trace.store.sites;
    const wanted = blocks.filter((block) => block.count > 0 && (real === undefined || block.path === real));
    return { blocks: wanted.map((block) => withClientPath(block, session)) };
  }),

  'bindscope/clearTrace': (_args, { session }) => session.stores.get(Tracing).clear(),
};
