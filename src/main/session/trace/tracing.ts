import { checkedEvents, type TraceRecording } from '../../../shared/requests/trace';
import { Commands, Events } from '../../protocol';
import type { RecordingSpec } from '../../protocol/trace';
import { programEnded } from '../agent-connection';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { Run } from '../run';
import type { Session } from '../session';
import type { Stop } from '../stop';
import type { BatchSource } from './batch';
import { tracePointName, withPartners } from './events';
import { RecordedTrace } from './recorded-trace';

/** How long after a batch the agent is asked for the rows that it still holds. */
const LULL_MS = 100;
/** The least time between two `traceChanged` events. */
const REPORT_MS = 100;

interface Source extends BatchSource {
  lull?: NodeJS.Timeout;
}

/** What to record, which outlasts a restart, and the trace of the latest run. */
export class Tracing implements Feature {
  trace = new RecordedTrace(false);
  private spec: RecordingSpec = { events: [], libraries: false, timed: false };
  private readonly sources = new WeakMap<Debuggee, Source>();
  /** An agent that rejoins after a visit to the past must also hear that recording has stopped. */
  private wasUsed = false;
  private report?: NodeJS.Timeout;

  constructor(private readonly session: Session) {}

  async set({ events, libraries = false, stream = false }: TraceRecording): Promise<void> {
    this.spec = { events: withPartners(checkedEvents(events)).map(tracePointName), libraries, timed: stream };
    this.wasUsed ||= events.length > 0;
    if (!this.wasUsed) return;
    await Promise.all(this.session.debuggees.map((debuggee) => this.send(debuggee).catch(programEnded)));
  }

  clear(): void {
    this.trace.clear();
    this.reportNow();
  }

  /** For a run that goes on from a moment in its past. */
  rewind(position: number): void {
    this.trace.rewind(position);
    this.reportNow();
  }

  launched(run: Run): void {
    const hadRows = this.trace.store.end > 0;
    this.trace = new RecordedTrace(run.engine.info.kind === 'embedded');
    if (hadRows) this.reportNow();
  }

  configure(debuggee: Debuggee): void {
    if (this.wasUsed) this.send(debuggee).catch(programEnded);
  }

  connected(debuggee: Debuggee): void {
    debuggee.agent.on(Events.trace, (batch) => this.take(debuggee, batch));
  }

  stopped({ debuggee }: Stop): void {
    clearTimeout(this.sources.get(debuggee)?.lull);
    if (this.report) this.reportNow();
  }

  ended(): void {
    if (this.report) this.reportNow();
  }

  private send({ agent }: Debuggee): Promise<void> {
    return agent.request(Commands.setTraceRecording, this.spec);
  }

  private take(debuggee: Debuggee, base64: string): void {
    // The program's copy at a stop in the past still holds rows that the live one has sent.
    if (debuggee.engine.history?.inPast) return;
    const batch = Buffer.from(base64, 'base64');
    const source = this.sourceOf(debuggee);
    const { client } = this.session;
    clearTimeout(source.lull);
    source.lull = setTimeout(() => debuggee.agent.post(Commands.flushTrace), LULL_MS).unref();
    if (this.spec.timed) return client.emit('bindscope/traceStream', { rows: this.trace.pass(source, batch) });
    this.trace.keep(source, batch);
    this.report ??= setTimeout(() => this.reportNow(), REPORT_MS);
  }

  private sourceOf(debuggee: Debuggee): Source {
    const source = this.sources.get(debuggee) ?? {
      threadId: (thread: number) => debuggee.threadId(thread),
      localPath: (path: string) => debuggee.engine.toLocalPath(path),
    };
    this.sources.set(debuggee, source);
    return source;
  }

  private reportNow(): void {
    clearTimeout(this.report);
    this.report = undefined;
    this.session.client.emit('bindscope/traceChanged', this.trace.summary);
  }
}
