import * as z from 'zod';
import { UserError } from '../../../shared/user-error';
import { nextBlockCall } from '../../session/block-call';
import { LineBreakpoints } from '../../session/breakpoints/line-breakpoints';
import type { Motion } from '../../session/navigator';
import type { Session } from '../../session/session';
import { StepScope } from '../../session/step-scope';
import { StepTargets } from '../../session/step-targets';
import type { Frame, Stop } from '../../session/stop';
import { handler, type Handler, type Handlers } from '../handler';

const threadId = z.int();
export const stepShape = { threadId, frameId: z.int().optional() };

/** The frame that a step is relative to: the selected one, or the thread's innermost. */
export async function steppingFrame(session: Session, args: { threadId: number; frameId?: number }): Promise<Frame> {
  const stop = session.stop(args.threadId);
  return args.frameId === undefined ? stop.topFrame(session.thread(args.threadId).thread) : session.frame(args.frameId);
}

function resume(stop: Stop, motion: Motion): void {
  // Two steps sent together both find the same stop, and only the first may use it.
  if (!stop.isCurrent) throw new UserError('The program is running. Pause it first.');
  stop.debuggee.run.move(stop, motion);
}

function step(kind: 'over' | 'into' | 'out'): Handler<void> {
  return handler({ ...stepShape, targetId: z.int().optional() }, async (args, { session }) => {
    const stop = session.stop(args.threadId);
    stop.agent.cancelEvaluations();
    if (args.targetId !== undefined) return resume(stop, stop.stores.get(StepTargets).motion(args.targetId));
    const frame = await steppingFrame(session, args);
    resume(frame.stop, { kind, frame });
  });
}

type Execution =
  | 'continue' | 'pause' | 'next' | 'stepIn' | 'stepOut'
  | 'bindscope/nextBlockCall' | 'bindscope/runTo' | 'bindscope/stepIntoLibraries';

export const executionHandlers: Handlers<Execution> = {
  continue: handler({ threadId: threadId.optional() }, (args, { session }) => {
    resume(session.stop(args.threadId), { kind: 'continue' });
    return { allThreadsContinued: session.stops.length === 0 };
  }),

  pause: (_args, { session }) => session.currentRun().pause(),

  next: step('over'),
  stepIn: step('into'),
  stepOut: step('out'),

  'bindscope/nextBlockCall': handler(stepShape, async (args, { session }) => {
    const frame = await steppingFrame(session, args);
    resume(frame.stop, await nextBlockCall(frame));
  }),

  'bindscope/runTo': handler({ threadId, path: z.string(), line: z.int() }, async (args, { session, numbering }) => {
    const stop = session.stop(args.threadId);
    await session.stores.get(LineBreakpoints).runTo(args.path, numbering.fromClient(args).line);
    resume(stop, { kind: 'continue' });
  }),

  'bindscope/stepIntoLibraries': handler({ enabled: z.boolean() }, ({ enabled }, { session }) =>
    session.stores.get(StepScope).includeLibraries(enabled)),
};
