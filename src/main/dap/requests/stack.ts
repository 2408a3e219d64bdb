import { basename } from 'node:path';
import * as z from 'zod';
import type { StackFrame } from '../../../shared/requests/run';
import { UserError } from '../../../shared/user-error';
import { readSource } from '../../analysis/source-text';
import { Commands } from '../../protocol';
import type { Debuggee } from '../../session/debuggee';
import type { Frame } from '../../session/stop';
import { handler, type Handlers, plainHandler } from '../handler';

const count = z.int().min(0).optional();

export const stackHandlers: Handlers<'threads' | 'stackTrace' | 'source'> = {
  threads: plainHandler('atOnce', async ({ session }) => {
    const booting = session.run?.ended === false && session.debuggees.length === 0;
    if (booting) return { threads: [{ id: 1, name: 'main' }] };
    const threads = session.debuggees.map((debuggee) => threadsOf(debuggee, Boolean(session.run?.stopOf(debuggee))));
    return { threads: (await Promise.all(threads)).flat() };
  }),

  stackTrace: handler('atOnce', {
    threadId: z.int(),
    startFrame: count,
    levels: count,
  }, async (args, { session, numbering }) => {
    const { thread } = session.thread(args.threadId);
    const stop = session.stop(args.threadId);
    const { frames, total } = await stop.stack(thread, args.startFrame, args.levels || undefined);
    return { stackFrames: frames.map((frame) => numbering.toClient(toStackFrame(frame))), totalFrames: total };
  }),

  source: handler('atOnce', { source: z.object({ path: z.string().optional() }).optional() }, async ({ source }) => {
    if (!source?.path) throw new UserError('This frame has no source file.');
    return { content: (await readSource(source.path)).text };
  }),
};

/** A running program is not interrupted for this: it answers with the threads of its last stop. */
async function threadsOf(debuggee: Debuggee, stopped: boolean): Promise<{ id: number; name: string }[]> {
  if (stopped) debuggee.threads = await debuggee.agent.request(Commands.threads);
  return debuggee.threads.map(({ id, name }) => ({
    id: debuggee.threadId(id),
    name: debuggee.index === 0 ? name : `${name} (process ${debuggee.index + 1})`,
  }));
}

function toStackFrame({ id, name, kind, path, line }: Frame): StackFrame {
  if (path === undefined) return { id, name, kind, line: 0, column: 0, presentationHint: 'subtle' };
  const presentationHint = kind === 'user' ? 'normal' : 'deemphasize';
  return { id, name, kind, line, column: 1, source: { name: basename(path), path, presentationHint } };
}
