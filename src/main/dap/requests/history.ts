import * as z from 'zod';
import type { HistoryRequests } from '../../../shared/requests/history';
import { addressOf } from '../../session/breakpoints/data-breakpoints';
import { continueBackward } from '../../session/history/breakpoint-search';
import { HistoryFeature } from '../../session/history/history-feature';
import { goTo, lastChange, stepBackward } from '../../session/history/step-search';
import { locate } from '../../session/history/time-travel';
import type { Session } from '../../session/session';
import { handler, type Handler, type Handlers } from '../handler';
import { steppingFrame, stepShape } from './execution';

const MOST_BUCKETS = 10_000;

const historyOf = (session: Session): HistoryFeature => session.stores.get(HistoryFeature);

function stepBack(query: Parameters<typeof stepBackward>[0]): Handler<void> {
  return handler(stepShape, async (args, { session }) => {
    const { travel } = historyOf(session);
    if (session.run?.ended) return travel.go(stepBackward(query));
    session.stop(args.threadId).agent.cancelEvaluations();
    const frame = await steppingFrame(session, args);
    travel.go(stepBackward(query, frame), frame);
  });
}

export const historyHandlers: Handlers<keyof HistoryRequests> = {
  stepBack: stepBack('previousLine'),
  'bindscope/stepBackOut': stepBack('callingLine'),
  'bindscope/previousBlockCall': stepBack('previousBlockCall'),

  reverseContinue: (_args, { session }) => historyOf(session).travel.go(continueBackward),

  'bindscope/goTo': handler({ position: z.int().min(0) }, ({ position }, { session }) =>
    historyOf(session).travel.go(goTo(position))),

  'bindscope/whoChanged': handler({
    name: z.string(),
    variablesReference: z.int().optional(),
    frameId: z.int().optional(),
  }, async (args, { session }) => {
    const { travel } = historyOf(session);
    travel.go(lastChange(args.name, await locate(args.name, addressOf(session, args))));
  }),

  'bindscope/continueFromHere': (_args, { session }) => historyOf(session).continueFromHere(),

  'bindscope/timeline': handler({ buckets: z.int().min(1).max(MOST_BUCKETS) }, ({ buckets }, { session }) =>
    historyOf(session).timeline(buckets)),

  'bindscope/pastLogs': handler({ breakpointId: z.int() }, ({ breakpointId }, { session, signal }) =>
    historyOf(session).pastLogs(breakpointId, signal)),
};
