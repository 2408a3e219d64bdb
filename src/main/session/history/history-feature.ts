import type { HistoryEvents, PastLog, Timeline } from '../../../shared/requests/history';
import { messageOf, UserError } from '../../../shared/user-error';
import type { History, Reach } from '../../engines/history';
import { Events } from '../../protocol';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import { liveNavigator } from '../navigator';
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
  off: 'This run is not being recorded. Launch it with "record", or start recording at a stop.',
  attached: 'A program that Bindscope has attached to cannot be recorded. Launch it instead.',
  noDebug: 'A run without debugging is not recorded.',
};

const MOST_PAST_LOGS = 10_000;
const DEFAULT_MEGABYTES = 1024;

/** Gives each process that is recorded the means to go back. */
export class HistoryFeature implements Feature {
  private readonly travels = new WeakMap<History, TimeTravel>();
  /** What each new process of the run is asked to record. */
  private wanted?: Reach;
  private toldObstacle?: string;
  private announced?: string;

  constructor(
    private readonly session: Session,
    private readonly settings: StopSettings,
    private readonly tracing: Tracing,
  ) {}

  /** That of the thread's process or, with none, of the process that stopped last. */
  travel(threadId?: number): TimeTravel {
    const { session, session: { run } } = this;
    if (!run) throw new UserError('No program has been launched.');
    const owner = threadId === undefined || run.ended ? run.engine : session.thread(threadId).debuggee.agent.link;
    const travel = this.travelOf(owner);
    if (!travel) throw new UserError(whyNotRecorded(run));
    return travel;
  }

  launched(run: Run): void {
    this.wanted = run.engine.history ? undefined : run.launch.record;
    this.toldObstacle = this.announced = undefined;
    if (run.engine.history) this.adopt(run, run.engine.history);
    run.navigator = {
      move: (from, motion) => (this.travelOf(from.agent.link) ?? liveNavigator).move(from, motion),
      pause: () => [run.engine, ...run.debuggees.map(({ agent }) => agent.link)]
        .some((one) => this.travelOf(one)?.pause()),
    };
    this.announce(run);
  }

  connected(debuggee: Debuggee): void {
    const { agent, agent: { link } } = debuggee;
    agent.on(Events.log, ({ id }) => this.travelOf(link)?.pastLogs.notePrinted(id, link.history?.position ?? 0));
    if (!this.wanted || link.history) return;
    this.record(debuggee, this.wanted).catch((error: unknown) => {
      const { run, client } = this.session;
      if (!run?.debuggees.includes(debuggee)) return;
      this.wanted = undefined;
      client.notice(messageOf(error));
      this.announce(run);
    });
  }

  stopped(stop: Stop): void {
    this.travelOf(stop.agent.link)?.stopped(stop);
    if (this.session.run) this.announce(this.session.run);
  }

  async startRecording(stop: Stop, wanted: Reach): Promise<void> {
    const { history } = stop.agent.link;
    if (history && !history.lost && (history.reach === 'lines' || wanted === 'stops' || this.toldObstacle)) return;
    if (history?.inPast) throw new UserError('Go back to the present first.');
    await this.record(stop.debuggee, wanted);
    this.wanted = wanted;
    this.stopped(stop);
  }

  async stopRecording(): Promise<void> {
    const run = this.session.currentRun();
    const links = run.debuggees.map(({ agent }) => agent.link);
    if (links.some(({ history, recorder }) => history && !recorder)) throw new UserError('The embedded Ruby always records.');
    if (links.some(({ history }) => history?.inPast)) throw new UserError('Go back to the present first.');
    this.wanted = undefined;
    await Promise.all(links.map(async ({ recorder }) => recorder?.stop()));
    this.announce(run);
  }

  async watch(dataId: string, name: string, address: VariableAddress): Promise<void> {
    await this.travelOf(address.stop.agent.link)?.watch(dataId, name, address);
  }

  async timeline(buckets: number): Promise<Timeline> {
    if (this.wanted && !this.session.run?.engine.history) return { start: 1, end: 1, depths: [0], marks: [] };
    const { history, causes } = this.travel();
    const timeline = await history.ask('timeline', { buckets });
    const { start, end, depths } = timeline;
    const bucketOf = (position: number): number => Math.floor(((position - start) * depths.length) / (end - start + 1));
    const stops = new Map([...causes.keys()].filter((at) => at >= start).map((at) => [bucketOf(at), at]));
    const marks = [...stops.values()].map((position) => ({ position, kind: 'stop' as const }));
    return { ...timeline, marks: [...timeline.marks, ...marks].sort((one, other) => one.position - other.position) };
  }

  pastLogs(breakpointId: number, signal: AbortSignal): Promise<{ logs: PastLog[]; dropped: number }> {
    return this.travel().everyLine().look(async (journey) => {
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
    this.tracing.rewind(await this.travel().branch());
  }

  private travelOf({ history }: { history?: History }): TimeTravel | undefined {
    return history && this.travels.get(history);
  }

  private async record({ agent: { link } }: Debuggee, wanted: Reach): Promise<void> {
    const run = this.session.currentRun();
    if (!link.recorder) throw new UserError(link.history?.lost ?? NOT_RECORDED.attached);
    await link.recorder.start(wanted, run.launch.recordMemoryMb ?? DEFAULT_MEGABYTES, ({ history, obstacle }) => {
      this.adopt(run, history);
      if (obstacle && obstacle !== this.toldObstacle) {
        this.session.client.notice(`Only the stops are recorded. Every line cannot be, because ${obstacle}.`);
      }
      this.toldObstacle = obstacle;
      this.announce(run);
    });
  }

  private adopt(run: Run, history: History): void {
    const { session, session: { client } } = this;
    this.travels.set(history, new TimeTravel(session, run, history, this.settings));
    history.onNotice = (text) => client.notice(text);
    history.onLost = (reason) => {
      client.notice(reason);
      this.announce(run);
    };
  }

  private announce(run: Run): void {
    const { engine: { history, info }, launch } = run;
    const reach = history ? history.reach : this.wanted;
    const reason = history?.lost ?? (reach ? undefined : whyNotRecorded(run));
    const [cannotBranch, isLost] = [history?.cannotBranch, history?.lost !== undefined];
    const switchable = info.kind === 'installed' && !launch.attached && !launch.noDebug;
    const state: HistoryEvents['bindscope/history'] =
      { available: !reason, reason, isLost, reach: reason ? undefined : reach, switchable, cannotBranch };
    const text = JSON.stringify(state);
    if (text === this.announced) return;
    this.announced = text;
    this.session.client.emit('capabilities', { capabilities: { supportsStepBack: state.available } });
    this.session.client.emit('bindscope/history', { ...state, position: history?.position || undefined });
  }
}

function whyNotRecorded({ launch }: Run): string {
  return NOT_RECORDED[launch.attached ? 'attached' : launch.noDebug ? 'noDebug' : 'off'];
}
