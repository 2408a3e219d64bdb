import * as z from 'zod';
import type { Session } from '../../session/session';
import { nextBlockCall } from '../../session/stepping/block-call';
import type { Frame } from '../../session/stop';
import { handler, type Handler, type Handlers, plainHandler } from '../handler';

const threadId = z.int();
export const stepShape = { threadId, frameId: z.int().optional() };

/** The frame that a step is relative to: the selected one, or the thread's innermost. */
export async function steppingFrame(session: Session, args: { threadId: number; frameId?: number }): Promise<Frame> {
  const stop = session.stop(args.threadId);
  return args.frameId === undefined ? stop.topFrame(session.thread(args.threadId).thread) : session.frame(args.frameId);
}

function step(kind: 'over' | 'into' | 'out'): Handler<void> {
  return handler('moving', { ...stepShape, targetId: z.int().optional() }, async (args, { session, stepTargets }) => {
    const stop = session.stop(args.threadId);
    stop.agent.cancelEvaluations();
    if (args.targetId !== undefined) return session.currentRun().move(stop, stepTargets.motion(stop, args.targetId));
    const frame = await steppingFrame(session, args);
    session.currentRun().move(frame.stop, { kind, frame });
  });
}

type Execution =
  | 'continue' | 'pause' | 'next' | 'stepIn' | 'stepOut'
  | 'bindscope/nextBlockCall' | 'bindscope/runTo' | 'bindscope/stepIntoLibraries';

export const executionHandlers: Handlers<Execution> = {
  continue: handler('moving', { threadId: threadId.optional() }, (args, { session }) => {
    session.currentRun().move(session.stop(args.threadId), { kind: 'continue' });
    return { allThreadsContinued: session.stops.length === 0 };
  }),

  pause: plainHandler('moving', ({ session }) => session.currentRun().pause()),

  next: step('over'),
  stepIn: step('into'),
  stepOut: step('out'),

  'bindscope/nextBlockCall': handler('moving', stepShape, async (args, { session }) => {
    const frame = await steppingFrame(session, args);
    session.currentRun().move(frame.stop, await nextBlockCall(frame));
  }),

  'bindscope/runTo': handler('moving', {
    threadId,
    path: z.string(),
    line: z.int(),
  }, async (args, { session, lineBreakpoints, numbering }) => {
    const stop = session.stop(args.threadId);
    await lineBreakpoints.runTo(args.path, numbering.fromClient(args).line);
    session.currentRun().move(stop, { kind: 'continue' });
  }),

  'bindscope/stepIntoLibraries': handler('atOnce', { enabled: z.boolean() }, ({ enabled }, { stepScope }) =>
    stepScope.includeLibraries(enabled)),
};
