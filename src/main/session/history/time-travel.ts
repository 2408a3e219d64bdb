import { messageOf, UserError } from '../../../shared/user-error';
import type { History, VariableId } from '../../engines/history';
import type { VariableAddress } from '../breakpoints/data-breakpoints';
import type { Debuggee } from '../debuggee';
import { liveNavigator, type Motion, type Navigator } from '../navigator';
import type { Run } from '../run';
import { StepScope } from '../step-scope';
import type { Frame, Stop, StopCause } from '../stop';
import { continueForward } from './breakpoint-search';
import type { Cause, Destination, Journey, Search } from './journey';
import { stepForward } from './step-search';

const MAIN_THREAD = 1;

/** These stops were the user's doing. Any other would happen again on the way through. */
const isPassed = ({ reason, breakpoints }: StopCause): boolean =>
  ['step', 'entry', 'pause', 'goto'].includes(reason) || (reason === 'breakpoint' && breakpoints !== undefined);

/** Moves a recorded run between its past and its present. */
export class TimeTravel implements Navigator {
  /** The variables of data breakpoints, by their `dataId`. */
  private readonly watched = new Map<string, VariableId>();
  private ownStops: number[] = [];
  /** Where the user is, unless that is the present. */
  private past?: { line: number; cause: Cause };
  /** The live program's stop while it is being left or has been. Absent if the program has ended. */
  private present?: StopCause;
  private journey?: AbortController;

  constructor(private readonly run: Run, readonly history: History) {}

  move(from: Stop, motion: Motion): void {
    if (!this.past) liveNavigator.move(from, motion);
    else if (motion.kind === 'continue') void this.travel(from, continueForward);
    else void this.travel(from, (journey) => stepForward(journey, motion), motion.frame);
  }

  stopped({ cause }: Stop): void {
    const { inPast, position } = this.history;
    if (!inPast && cause.reason === 'breakpoint' && !cause.breakpoints) this.ownStops.push(position);
  }

  pause(): boolean {
    this.journey?.abort();
    if (this.journey) this.history.abort();
    return this.journey !== undefined;
  }

  async watch(dataId: string, name: string, address: VariableAddress): Promise<void> {
    const variable = await locate(name, address).catch(() => undefined);
    if (variable !== undefined) this.watched.set(dataId, variable);
  }

  /** Leaves the stop, or the ended program. A `stopped` event follows wherever the search leads. */
  go(search: Search, frame?: Frame): void {
    const stop = this.currentStop();
    if (frame && frame.stop !== stop) throw new UserError('The program is running. Pause it first.');
    if (stop) stop.debuggee.stop = undefined;
    stop?.agent.cancelEvaluations();
    void this.travel(stop, search, frame);
  }

  /** For a search that leaves the user where they are. */
  async look<Result>(search: (journey: Journey) => Promise<Result>, signal: AbortSignal): Promise<Result> {
    return search(await this.plan(this.currentStop(), signal));
  }

  /** Returns the position that is now the present. */
  async branch(): Promise<number> {
    const stop = this.currentStop();
    const { past } = this;
    if (!past || !stop) throw new UserError('This is the present already.');
    await this.history.ask('branch', {});
    this.past = this.present = undefined;
    this.ownStops = this.ownStops.filter((position) => position < past.line);
    this.rejoin(stop.debuggee);
    this.run.announce(stop.debuggee, stop.cause);
    return past.line;
  }

  private currentStop(): Stop | undefined {
    if (this.history.lost) throw new UserError(this.history.lost);
    if (this.journey) throw new UserError('A search of the history is under way. Pause it first.');
    return this.run.ended ? undefined : this.run.session.stop();
  }

  private async plan(stop: Stop | undefined, signal: AbortSignal, frame?: Frame): Promise<Journey> {
    const { run, history } = this;
    const { lastPosition: lastLine, ...bounds } = await history.ask('extent', {});
    const extent = { ...bounds, lastLine };
    const paths = [run.launch.programPath, frame?.path].flatMap((path) => (path ? run.engine.toRubyPath(path) : []));
    const scope = { libraries: run.session.stores.get(StepScope).enabled, paths };
    const variableOf = (dataId: string): Promise<VariableId | undefined> => this.variableOf(dataId);
    const ownStops = this.ownStops.filter((position) => position < extent.lastLine || !this.present);
    return { run, history, scope, stop, signal, variableOf, ownStops, from: this.past?.line ?? extent.end, ...extent };
  }

  /** A global's id is its name, which needs no stop to be watched, so it may not have been located yet. */
  private async variableOf(dataId: string): Promise<VariableId | undefined> {
    if (!this.watched.has(dataId) && dataId.startsWith('$')) {
      const variable = await this.history.ask('globalVariable', { name: dataId });
      if (variable !== undefined) this.watched.set(dataId, variable);
    }
    return this.watched.get(dataId);
  }

  private async travel(stop: Stop | undefined, search: Search, frame?: Frame): Promise<void> {
    const { signal } = (this.journey = new AbortController());
    if (!this.past) this.present = stop?.cause;
    try {
      const journey = await this.plan(stop, signal, frame);
      await this.arrive(await search(journey), journey);
    } catch (error) {
      // A run that was stopped or replaced meanwhile has nowhere to go back to.
      if (this.run.ended && this.history.lost) return;
      this.run.session.notice(messageOf(error));
      await this.stay().catch((failure: unknown) => this.run.session.notice(messageOf(failure)));
    } finally {
      if (this.journey?.signal === signal) this.journey = undefined;
    }
  }

  private async stay(): Promise<void> {
    const [debuggee] = this.run.debuggees;
    this.journey = undefined;
    if (this.past) await this.land(this.past.line, this.past.cause);
    else if (debuggee && this.present) this.run.announce(debuggee, this.present);
    else this.run.session.emit('terminated', undefined);
  }

  private async arrive(destination: Destination, { end }: Journey): Promise<void> {
    if ('line' in destination && destination.line < end) return this.land(destination.line, destination.cause);

    const { present } = this;
    const goesOn = 'onward' in destination && present !== undefined && isPassed(present);
    await this.history.ask('returnToPresent', { keepStep: goesOn && destination.onward !== 'continue' });
    const [debuggee] = this.run.debuggees;
    this.past = this.journey = undefined;
    if (!debuggee) return this.run.session.emit('terminated', undefined);
    if (!present) return this.history.leave();

    this.rejoin(debuggee);
    if (!goesOn) {
      const cause = 'cause' in destination && isPassed(present) ? destination.cause : present;
      this.run.announce(debuggee, { ...cause, thread: MAIN_THREAD });
    } else if (destination.onward === 'continue') debuggee.agent.post('continue');
    else debuggee.agent.post('step', { kind: 'over', frame: { thread: MAIN_THREAD, index: 0 } });
  }

  private async land(line: number, cause: Cause): Promise<void> {
    await this.history.ask('land', { position: line });
    this.past = { line, cause };
    this.journey = undefined;
    const debuggee = this.run.debuggees[0] ?? this.run.reopen(this.history.reopen());
    debuggee.agent.post('stopInPast', cause);
  }

  /** The live agent has missed whatever was set while a copy spoke for it. */
  private rejoin(debuggee: Debuggee): void {
    for (const feature of this.run.session.features) feature.configure?.(debuggee);
  }
}

export function locate(name: string, { stop, place, handle }: VariableAddress): Promise<VariableId> {
  return stop.agent.request('locateVariable', { name, place, handle });
}
