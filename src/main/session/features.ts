import { AgentReports } from './agent-reports';
import { DataBreakpoints } from './breakpoints/data-breakpoints';
import { ExceptionBreakpoints } from './breakpoints/exception-breakpoints';
import { LineBreakpoints } from './breakpoints/line-breakpoints';
import { MethodBreakpoints } from './breakpoints/method-breakpoints';
import { StopCalls } from './breakpoints/stop-calls';
import { HistoryFeature } from './history/history-feature';
import { RunningSources } from './running-sources';
import type { Session } from './session';
import { StepScope } from './stepping/step-scope';
import { StepTargets } from './stepping/step-targets';
import { TraceHooks } from './trace/hooks';
import { Tracing } from './trace/tracing';
import { Pins } from './values/pins';
import { Values } from './values/values';

export interface Features {
  stepScope: StepScope;
  stepTargets: StepTargets;
  runningSources: RunningSources;
  values: Values;
  pins: Pins;
  lineBreakpoints: LineBreakpoints;
  methodBreakpoints: MethodBreakpoints;
  exceptionBreakpoints: ExceptionBreakpoints;
  dataBreakpoints: DataBreakpoints;
  stopCalls: StopCalls;
  traceHooks: TraceHooks;
  tracing: Tracing;
  history: HistoryFeature;
}

/** Gives a session its features. They hear of the program's life in the order in which they are added. */
export function addFeatures(session: Session): Features {
  session.add(new AgentReports(session.client));
  const stepScope = session.add(new StepScope(session));
  const stepTargets = new StepTargets(session.client);
  const runningSources = session.add(new RunningSources(session));
  const values = session.add(new Values(session));
  const pins = session.add(new Pins(session, values));
  const lineBreakpoints = session.add(new LineBreakpoints(session));
  const methodBreakpoints = session.add(new MethodBreakpoints(session));
  const exceptionBreakpoints = session.add(new ExceptionBreakpoints(session));
  const dataBreakpoints = session.add(new DataBreakpoints(session));
  const stopCalls = session.add(new StopCalls(session));
  const traceHooks = session.add(new TraceHooks(session));
  const tracing = session.add(new Tracing(session));

  const breakpoints = { lineBreakpoints, methodBreakpoints, exceptionBreakpoints, dataBreakpoints };
  const history = session.add(new HistoryFeature(session, { stepScope, stopCalls, ...breakpoints }, tracing));
  dataBreakpoints.onPrepared = (dataId, name, address) => history.watch(dataId, name, address);

  return {
    stepScope, stepTargets, runningSources, values, pins, ...breakpoints, stopCalls, traceHooks, tracing, history,
  };
}
