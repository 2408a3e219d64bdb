import * as z from 'zod';
import type { HistoryRequests } from '../../../shared/requests/history';
import { type BackwardStep, lastChange } from '../../session/history/step-search';
import { locate } from '../../session/history/time-travel';
import { reachOf } from '../../session/launch';
import { handler, type Handler, type Handlers, plainHandler } from '../handler';
import { steppingFrame, stepShape } from './execution';

const MOST_BUCKETS = 10_000;

function stepBack(query: BackwardStep): Handler<void> {
  return handler('moving', stepShape, async (args, { session, history }) => {
    const travel = history.travel(args.threadId);
    if (session.run?.ended) return travel.go(travel.searches.backward(query));
    session.stop(args.threadId).agent.cancelEvaluations();
    const frame = await steppingFrame(session, args);
    travel.go(travel.searches.backward(query, frame), frame);
  });
}

export const historyHandlers: Handlers<keyof HistoryRequests> = {
  stepBack: stepBack('previousLine'),
  'bindscope/stepBackOut': stepBack('callingLine'),
  'bindscope/previousBlockCall': stepBack('previousBlockCall'),

  reverseContinue: handler('moving', { threadId: z.int().optional() }, ({ threadId }, { history }) => {
    const travel = history.travel(threadId);
    travel.go(travel.searches.reverseContinue);
  }),

  'bindscope/goTo': handler('moving', { position: z.int().min(0) }, ({ position }, { history }) => {
    const travel = history.travel();
    travel.go(travel.searches.goTo(position));
  }),

  'bindscope/whoChanged': handler('moving', {
    name: z.string(),
    variablesReference: z.int().optional(),
    frameId: z.int().optional(),
  }, async (args, { values, history }) => {
    const address = values.addressOf(args);
    const travel = history.travel(address.stop.debuggee.threadId(1)).everyLine();
    travel.go(lastChange(args.name, await locate(args.name, address)));
  }),

  'bindscope/continueFromHere': plainHandler('moving', ({ history }) => history.continueFromHere()),

  'bindscope/startRecording': handler('moving', {
    threadId: z.int().optional(),
    record: z.union([z.literal(true), z.literal('stops')]).optional(),
  }, ({ threadId, record = true }, { session, history }) =>
    history.startRecording(session.stop(threadId), reachOf(record))),

  'bindscope/stopRecording': plainHandler('moving', ({ history }) => history.stopRecording()),

  'bindscope/timeline': handler('atOnce', { buckets: z.int().min(1).max(MOST_BUCKETS) }, ({ buckets }, { history }) =>
    history.timeline(buckets)),

  'bindscope/pastLogs': handler('atOnce', { breakpointId: z.int() }, ({ breakpointId }, { history, signal }) =>
    history.pastLogs(breakpointId, signal)),
};
