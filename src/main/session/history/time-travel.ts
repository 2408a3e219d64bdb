import { messageOf, UserError } from '../../../shared/user-error';
import type { History, VariableId } from '../../engines/history';
import { Commands } from '../../protocol';
import type { StopCause } from '../../protocol/stops';
import type { Debuggee } from '../debuggee';
import { liveNavigator, type Motion, type Navigator } from '../navigator';
import type { Run } from '../run';
import type { Session } from '../session';
import type { Frame, Stop } from '../stop';
import type { VariableAddress } from '../values/values';
import type { Cause, Destination, Journey, Search, StopSettings } from './journey';
import { PastLogs } from './past-logs';
import { SEARCHES, type Searches } from './searches';
import { NEEDS_LINES } from './stop-search';

/** These belong to a frame, with English's names, or a read of them has effects that a replay must not have. */
const COMPUTED_GLOBAL =
  /^\$(?:[~_&`'+!@]|[1-9]\d*|LAST_(?:MATCH_INFO|PAREN_MATCH|READ_LINE)|(?:PRE|POST)?MATCH|ERROR_(?:INFO|POSITION)|FILENAME)$/;

/** These stops were the user's doing. Any other would happen again on the way through. */
const isPassed = ({ reason, breakpoints }: StopCause): boolean =>
  ['step', 'entry', 'pause', 'goto'].includes(reason) || (reason === 'breakpoint' && breakpoints !== undefined);

/** Moves a recorded process between its past and its present. */
export class TimeTravel implements Navigator {
  readonly pastLogs: PastLogs;
  readonly searches: Searches;
  /** Why the live program stopped, by position. */
  readonly causes = new Map<number, Cause>();
  /** The variables of data breakpoints, by their `dataId`. */
  private readonly watched = new Map<string, VariableId>();
  private ownStops: number[] = [];
  /** Where the user is, unless that is the present. */
  private past?: { position: number; cause: Cause };
  /** The live program's stop while it is being left or has been. Absent if the program has ended. */
  private present?: StopCause;
  private journey?: AbortController;

  constructor(
    private readonly session: Session,
    private readonly run: Run,
    readonly history: History,
    private readonly settings: StopSettings,
  ) {
    this.pastLogs = new PastLogs(session.client);
    this.searches = SEARCHES[history.reach];
  }

  /** For what a history of stops alone cannot do. */
  everyLine(): this {
    if (this.history.reach !== 'lines') throw new UserError(NEEDS_LINES);
    return this;
  }

  move(from: Stop, motion: Motion): void {
    if (!this.past) liveNavigator.move(from, motion);
    else this.setOut(from, this.searches.forward(motion), 'frame' in motion ? motion.frame : undefined);
  }

  stopped({ cause }: Stop): void {
    const { inPast, position } = this.history;
    if (inPast) return;
    if (!this.causes.has(position)) this.causes.set(position, cause);
    if (cause.reason === 'breakpoint' && !cause.breakpoints) this.ownStops.push(position);
  }

  pause(): boolean {
    this.journey?.abort();
    if (this.journey) this.history.abort();
    return this.journey !== undefined;
  }

  async watch(dataId: string, name: string, address: VariableAddress): Promise<void> {
    if (this.history.reach !== 'lines') return;
    const variable = await locate(name, address).catch(() => undefined);
    if (variable !== undefined) this.watched.set(dataId, variable);
  }

  /** Leaves the stop, or the ended program. A `stopped` event follows wherever the search leads. */
  go(search: Search, frame?: Frame): void {
    const stop = this.currentStop();
    if (frame && frame.stop !== stop) throw new UserError('The program is running. Pause it first.');
    if (stop) this.run.leave(stop);
    this.setOut(stop, search, frame);
  }

  /** For a search that leaves the user where they are. */
  async look<Result>(search: (journey: Journey) => Promise<Result>, signal: AbortSignal): Promise<Result> {
    return search(await this.plan(this.currentStop(), signal));
  }

  /** Returns the position that is now the present. */
  async branch(): Promise<number> {
    if (this.history.cannotBranch) throw new UserError(this.history.cannotBranch);
    const stop = this.currentStop();
    const { past } = this;
    if (!past || !stop) throw new UserError('This is the present already.');
    await this.history.ask('branch', {});
    this.past = this.present = undefined;
    this.ownStops = this.ownStops.filter((position) => position < past.position);
    for (const position of this.causes.keys()) if (position >= past.position) this.causes.delete(position);
    this.run.configure(stop.debuggee);
    this.run.announce(stop.debuggee, stop.cause);
    return past.position;
  }

  private get debuggee(): Debuggee | undefined {
    return this.run.debuggees.find(({ agent }) => agent.link.history === this.history);
  }

  private currentStop(): Stop | undefined {
    if (this.history.lost) throw new UserError(this.history.lost);
    if (this.journey) throw new UserError('A search of the history is under way. Pause it first.');
    // A process that is killed takes the user's place in its past along.
    if (!this.history.inPast) this.past = undefined;
    if (this.run.ended) return undefined;
    const stop = this.debuggee && this.run.stopOf(this.debuggee);
    if (!stop) throw new UserError('The program is running. Pause it first.');
    return stop;
  }

  private stopCallPositions(): number[] {
    const { active, passed } = this.settings.stopCalls;
    this.ownStops.push(...(passed.get(this.history) ?? []));
    passed.delete(this.history);
    return active ? this.ownStops.sort((a, b) => a - b) : [];
  }

  private async plan(stop: Stop | undefined, signal: AbortSignal, frame?: Frame): Promise<Journey> {
    const { run: { engine, launch }, history, settings, pastLogs, causes } = this;
    const extent = await history.ask('extent', {});
    const paths = [launch.programPath, frame?.path].flatMap((path) => (path ? engine.toRubyPath(path) : []));
    const scope = { libraries: settings.stepScope.enabled, paths };
    const variableOf = (dataId: string): Promise<VariableId | undefined> => this.variableOf(dataId);
    const ownStops = this.stopCallPositions().filter((position) => position < extent.lastPosition || !this.present);
    const from = this.past?.position ?? extent.end;
    return { engine, settings, pastLogs, history, scope, stop, signal, variableOf, causes, ownStops, from, ...extent };
  }

  /** A global's id is its name, which needs no stop to be watched, so it may not have been located yet. */
  private async variableOf(dataId: string): Promise<VariableId | undefined> {
    if (!this.watched.has(dataId) && dataId.startsWith('$') && !COMPUTED_GLOBAL.test(dataId)) {
      const variable = await this.history.ask('globalVariable', { name: dataId });
      if (variable !== undefined) this.watched.set(dataId, variable);
    }
    return this.watched.get(dataId);
  }

  private setOut(stop: Stop | undefined, search: Search, frame?: Frame): void {
    this.travel(stop, search, frame).catch((failure: unknown) => this.session.client.notice(messageOf(failure)));
  }

  private async travel(stop: Stop | undefined, search: Search, frame?: Frame): Promise<void> {
    const { signal } = (this.journey = new AbortController());
    if (!this.past) this.present = stop?.cause;
    try {
      const journey = await this.plan(stop, signal, frame);
      await this.arrive(await this.beyondAddedLines(await search(journey), journey), journey);
    } catch (error) {
      // A run that was stopped or replaced meanwhile has nowhere to go back to.
      if (this.run.ended && this.history.lost) return;
      this.session.client.notice(messageOf(error));
      await this.stay();
    } finally {
      if (this.journey?.signal === signal) this.journey = undefined;
    }
  }

  /** A step does not end in the code that a template engine has put around the user's. */
  private async beyondAddedLines(destination: Destination, journey: Journey): Promise<Destination> {
    const { history, scope, from, end, lastPosition } = journey;
    if (!('position' in destination) || destination.cause.reason !== 'step' || history.reach !== 'lines') return destination;
    const { position } = destination;
    if (position >= end) return destination;
    await history.ask('land', { position });
    if (!(await this.landed().agent.request(Commands.isOnAddedLine))) return { ...destination, landed: true };
    const next = position > from
      ? await history.ask('firstLine', { from: position, to: lastPosition, scope })
      : await history.ask('lastLine', { from: 0, to: position - 1, scope });
    if (next === undefined) return position > from ? { onward: 'into' } : destination;
    return this.beyondAddedLines({ ...destination, position: next }, journey);
  }

  private landed(): Debuggee {
    return this.debuggee ?? this.run.reopen(this.history.reopen());
  }

  private async stay(): Promise<void> {
    const { debuggee } = this;
    this.journey = undefined;
    if (this.past) await this.land(this.past.position, this.past.cause);
    else if (debuggee && this.present) this.run.announce(debuggee, this.present);
    else this.session.client.emit('terminated', undefined);
  }

  private async arrive(destination: Destination, { end }: Journey): Promise<void> {
    if ('position' in destination && destination.position < end) {
      return this.land(destination.position, destination.cause, destination.landed);
    }

    const { present } = this;
    const goesOn = 'onward' in destination && present !== undefined && isPassed(present);
    await this.history.ask('returnToPresent', { keepStep: goesOn && destination.onward !== 'continue' });
    const { debuggee } = this;
    this.past = this.journey = undefined;
    if (!debuggee) return this.session.client.emit('terminated', undefined);
    if (!present) return this.history.leave();

    // The live agent has missed whatever was set while a copy spoke for it.
    this.run.configure(debuggee);
    if (!goesOn) {
      const cause = 'cause' in destination && isPassed(present) ? destination.cause : present;
      this.run.announce(debuggee, { ...cause, thread: present.thread });
      return;
    }
    const step = destination.onward === 'continue' ? undefined : await this.history.ask('carriedStep', {});
    if (step) debuggee.agent.post(Commands.step, step);
    else debuggee.agent.post(Commands.continue);
  }

  private async land(position: number, cause: Cause, landed = false): Promise<void> {
    if (!landed) await this.history.ask('land', { position });
    this.past = { position, cause };
    this.journey = undefined;
    this.landed().agent.post(Commands.stopInPast, cause);
  }
}

export async function locate(name: string, { stop, place, handle }: VariableAddress): Promise<VariableId> {
  if (COMPUTED_GLOBAL.test(name)) throw new UserError(`Ruby works ${name} out at each read, so the history cannot follow it.`);
  return stop.agent.request(Commands.locateVariable, { name, place, handle });
}
