import * as z from 'zod';
import type { HistoryRequests } from '../../../shared/requests/history';
import { continueBackward } from '../../session/history/breakpoint-search';
import { goTo, lastChange, stepBackward } from '../../session/history/step-search';
import { locate } from '../../session/history/time-travel';
import { handler, type Handler, type Handlers, plainHandler } from '../handler';
import { steppingFrame, stepShape } from './execution';

const MOST_BUCKETS = 10_000;

function stepBack(query: Parameters<typeof stepBackward>[0]): Handler<void> {
  return handler('moving', stepShape, async (args, { session, history: { travel } }) => {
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

  reverseContinue: plainHandler('moving', ({ history }) => history.travel.go(continueBackward)),

  'bindscope/goTo': handler('moving', { position: z.int().min(0) }, ({ position }, { history }) =>
    history.travel.go(goTo(position))),

  'bindscope/whoChanged': handler('moving', {
    name: z.string(),
    variablesReference: z.int().optional(),
    frameId: z.int().optional(),
  }, async (args, { values, history: { travel } }) =>
    travel.go(lastChange(args.name, await locate(args.name, values.addressOf(args))))),

  'bindscope/continueFromHere': plainHandler('moving', ({ history }) => history.continueFromHere()),

  'bindscope/timeline': handler('atOnce', { buckets: z.int().min(1).max(MOST_BUCKETS) }, ({ buckets }, { history }) =>
    history.timeline(buckets)),

  'bindscope/pastLogs': handler('atOnce', { breakpointId: z.int() }, ({ breakpointId }, { history, signal }) =>
    history.pastLogs(breakpointId, signal)),
};
