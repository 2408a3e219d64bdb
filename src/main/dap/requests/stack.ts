import { basename } from 'node:path';
import * as z from 'zod';
import type { StackFrame, Thread } from '../../../shared/requests/run';
import { UserError } from '../../../shared/user-error';
import { readSource } from '../../analysis/source-text';
import { Commands } from '../../protocol';
import { framesAboveUsers } from '../../session/breakpoints/exception-breakpoints';
import type { Debuggee } from '../../session/debuggee';
import type { RunningSources } from '../../session/running-sources';
import type { Frame } from '../../session/stop';
import { handler, plainHandler, type Handlers } from '../handler';

type RunningText = Awaited<ReturnType<RunningSources['of']>>;

const count = z.int().min(0).optional();

export const stackHandlers: Handlers<'threads' | 'stackTrace' | 'source' | 'bindscope/followLoads'> = {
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
  }, async (args, { session, numbering, runningSources }) => {
    const { thread } = session.thread(args.threadId);
    const stop = session.stop(args.threadId);
    const subtle = await framesAboveUsers(stop, thread);
    const { frames, total } = await stop.stack(thread, args.startFrame, args.levels || undefined);
    const stackFrames: StackFrame[] = [];
    const sources = new Map<string, RunningText>();
    for (const frame of frames) {
      const key = `${frame.text} ${frame.path}`;
      if (!sources.has(key)) sources.set(key, await runningSources.of(frame));
      const shown = numbering.toClient(toStackFrame(frame, sources.get(key)));
      stackFrames.push(subtle.has(frame.id) ? { ...shown, presentationHint: 'subtle' } : shown);
    }
    return { stackFrames, totalFrames: total };
  }),

  source: handler('atOnce', {
    source: z.object({ path: z.string().optional(), sourceReference: z.int().optional() }).optional(),
    sourceReference: z.int().optional(),
  }, async ({ source, sourceReference }, { runningSources }) => {
    const reference = source?.sourceReference || sourceReference;
    if (reference) return { content: runningSources.text(reference) };
    if (!source?.path) throw new UserError('This frame has no source file.');
    return { content: (await readSource(source.path)).text };
  }),

  'bindscope/followLoads': handler('atOnce', { path: z.string().min(1) }, async ({ path }, { runningSources }) => (
    { loadedText: await runningSources.follow(path) }
  )),
};

/** A running program is not interrupted for this: it answers with the threads of its last stop. */
async function threadsOf(debuggee: Debuggee, stopped: boolean): Promise<Thread[]> {
  if (stopped) {
    const threads = await debuggee.agent.request(Commands.threads);
    const idle = threads.length > 1 ? await debuggee.agent.request(Commands.idleThreads).catch((): number[] => []) : [];
    debuggee.threads = threads.map((thread) => (idle.includes(thread.id) ? { ...thread, idle: true } : thread));
  }
  return debuggee.threads.map(({ id, name, ...rest }) => ({
    ...rest,
    id: debuggee.threadId(id),
    name: debuggee.index === 0 ? name : `${name} (process ${debuggee.index + 1})`,
  }));
}

function toStackFrame({ id, name, kind, path, line }: Frame, running: RunningText): StackFrame {
  if (path === undefined) return { id, name, kind, line: 0, column: 0, presentationHint: 'subtle' };
  const presentationHint = kind === 'user' ? 'normal' : 'deemphasize';
  // With a reference, an editor shows the text that the line counts in, and not the file.
  const changed = running?.isOnDisk === false && { sourceReference: running.reference, origin: 'as it was loaded' };
  const source = { name: basename(path), path, presentationHint, ...changed } as const;
  return { id, name, kind, line, column: 1, source, loadedText: running?.reference };
}
