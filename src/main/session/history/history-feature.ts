import type { PastLog, Timeline } from '../../../shared/requests/history';
import { UserError } from '../../../shared/user-error';
import { Events } from '../../protocol';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { Run } from '../run';
import type { Session } from '../session';
import type { Stop } from '../stop';
import type { Tracing } from '../trace/tracing';
import type { VariableAddress } from '../values/values';
import { countedHitsIn } from './breakpoint-search';
import { Breakpoints } from './breakpoints';
import type { StopSettings } from './journey';
import { TimeTravel } from './time-travel';

const NOT_RECORDED = {
  installed: 'Only the embedded Ruby can run backwards, because only its whole state can be saved and replayed.',
  embedded: 'A run without debugging is not recorded.',
};

const MOST_PAST_LOGS = 10_000;

/** Gives a run that is recorded the means to go back. */
export class HistoryFeature implements Feature {
  private timeTravel?: TimeTravel;
  private stops: number[] = [];

  constructor(
    private readonly session: Session,
    private readonly settings: StopSettings,
    private readonly tracing: Tracing,
  ) {}

  get travel(): TimeTravel {
    const { run } = this.session;
    if (!run) throw new UserError('No program has been launched.');
    if (!this.timeTravel) throw new UserError(NOT_RECORDED[run.engine.info.kind]);
    return this.timeTravel;
  }

  launched(run: Run): void {
    const { history, info } = run.engine;
    this.stops = [];
    this.timeTravel = history && (run.navigator = new TimeTravel(this.session, run, history, this.settings));
    this.announce(history ? undefined : NOT_RECORDED[info.kind]);
    if (!history) return;
    history.onLost = (reason) => {
      this.session.client.notice(reason);
      this.announce(reason);
    };
  }

  stopped(stop: Stop): void {
    const { history } = stop.debuggee.engine;
    this.timeTravel?.stopped(stop);
    if (history && !history.inPast && history.position !== this.stops.at(-1)) this.stops.push(history.position);
  }

  connected({ agent, engine: { history } }: Debuggee): void {
    if (history) agent.on(Events.log, ({ id }) => this.timeTravel?.pastLogs.notePrinted(id, history.position));
  }

  async watch(dataId: string, name: string, address: VariableAddress): Promise<void> {
    await this.timeTravel?.watch(dataId, name, address);
  }

  async timeline(buckets: number): Promise<Timeline> {
    const timeline = await this.travel.history.ask('timeline', { buckets });
    const { start, end, depths } = timeline;
    const bucketOf = (position: number): number => Math.floor(((position - start) * depths.length) / (end - start + 1));
    const stops = new Map(this.stops.filter((at) => at >= start).map((position) => [bucketOf(position), position]));
    const marks = [...stops.values()].map((position) => ({ position, kind: 'stop' as const }));
    return { ...timeline, marks: [...timeline.marks, ...marks].sort((one, other) => one.position - other.position) };
  }

  pastLogs(breakpointId: number, signal: AbortSignal): Promise<{ logs: PastLog[]; dropped: number }> {
    return this.travel.look(async (journey) => {
      const logpoint = new Breakpoints(journey, { logpoints: true, only: breakpointId });
      if (logpoint.isEmpty) throw new UserError(`There is no logpoint ${breakpointId}.`);
      const found = { logs: [] as PastLog[], dropped: 0 };
      for await (const hits of countedHitsIn(journey, journey.lastPosition, logpoint)) {
        for (const { position, log: text } of hits) {
          if (text !== undefined && found.logs.length < MOST_PAST_LOGS) found.logs.push({ position, text });
          else if (text !== undefined) found.dropped++;
        }
      }
      return found;
    }, signal);
  }

  async continueFromHere(): Promise<void> {
    const position = await this.travel.branch();
    this.tracing.rewind(position);
    this.stops = [...this.stops.filter((at) => at < position), position];
  }

  private announce(reason: string | undefined): void {
    const available = reason === undefined;
    this.session.client.emit('capabilities', { capabilities: { supportsStepBack: available } });
    this.session.client.emit('bindscope/history', { available, reason });
  }
}
