import type { HistoryQueries, Query, StopScope } from '../../history';
import type { Question } from '../protocol';
import { plainDriver } from '../worker/driver';
import type { RubyProcess } from '../worker/ruby-process';
import type { StepWatch } from '../worker/step-watch';
import { ChangeSearch } from './change-search';
import { ABANDON, HistoryError } from './errors';
import { findHits } from './hit-search';
import { LineSearch } from './line-search';
import { Past } from './past';
import { Recorder } from './recorder';
import type { TravelState } from './travel-state';
import { Traveller } from './traveller';
import type { VariableTable } from './variable-table';

/** These read only what the recorder has noted, so they can be answered while the VM runs. */
const IMMEDIATE: Query[] = ['extent', 'timeline', 'carriedStep'];

/** Records a run, and answers the main thread's queries about it. */
export class HistoryServer {
  private readonly recorder: Recorder;
  private readonly past: Past;
  private readonly traveller: Traveller;
  private readonly questions: Question[] = [];
  private unfinishedStep?: StepWatch;
  private lost?: string;

  constructor(
    private readonly ruby: RubyProcess,
    private readonly travel: TravelState,
    private readonly variables: VariableTable,
    bootSnapshot: string,
  ) {
    this.recorder = new Recorder(ruby, bootSnapshot, (reason) => this.lose(reason), (stack) => this.rest(stack));
    this.past = new Past(ruby, this.recorder, travel, () => this.poll());
    this.traveller = new Traveller(ruby, this.recorder, this.past, variables, (stack) => this.rest(stack));
    ruby.driver = this.recorder;
  }

  receive(question: Question): void {
    if (this.lost) this.reply(question, { error: this.lost });
    else if (IMMEDIATE.includes(question.name)) this.reply(question, { result: this.answer(question) });
    else this.travel.queryWaiting = this.questions.push(question) > 0;
  }

  abort(): void {
    this.ruby.requests.abort = this.questions.length > 0;
  }

  /** Runs the program. It returns once that has ended with no history left to ask about. */
  serve(): void {
    const { mailbox, requests } = this.ruby;
    this.attempt(() => this.ruby.run());
    while (!this.lost) {
      const hasMail = (): boolean => this.traveller.canResume && requests.mail.length > 0;
      mailbox.waitUntil(() => hasMail() || this.questions.length > 0);
      this.attempt(() => (hasMail() ? this.traveller.resume() : this.answerNext()));
    }
  }

  /** `work` returns an exit code if it ran the VM to its end. */
  private attempt(work: () => number | void): void {
    try {
      const code = work();
      if (code !== undefined) this.exited(code);
    } catch (error) {
      if (error instanceof HistoryError) this.settle({ error: error.message });
      else if (error !== ABANDON) throw error;
    }
  }

  private exited(code: number): void {
    const { ruby } = this;
    if (this.travel.inPast) throw new Error('an evaluation in the past ended the process.');
    this.traveller.finish();
    ruby.requests.mail.length = 0;
    ruby.mailbox.post({ kind: 'exited', code });
  }

  private answerNext(): number | void {
    const question = this.questions[0] as Question;
    if (question.name !== 'land') return this.settle({ result: this.answer(question) });
    return this.traveller.land((question.args as { position: number }).position, () => this.settle({}));
  }

  private answer({ name, args }: Question): unknown {
    const { past, traveller, variables } = this;
    const lines = (scope: StopScope): LineSearch => new LineSearch(past, scope);
    const handlers: Omit<HistoryQueries, 'land'> = {
      extent: () => traveller.extent,
      timeline: ({ buckets }) => this.recorder.overview.timeline(traveller.extent.start, traveller.extent.end, buckets),
      previousLine: ({ position, scope }) => lines(scope).previous(position),
      callingLine: ({ position, scope }) => lines(scope).calling(position),
      previousBlockCall: ({ position, scope }) => lines(scope).previousBlockCall(position),
      lineInScope: ({ position, scope }) => lines(scope).nearestInScope(position),
      firstLine: ({ scope, ...stretch }) => lines(scope).first(stretch),
      lastLine: ({ scope, ...stretch }) => lines(scope).last(stretch),
      endOfStep: ({ position, scope }) => {
        const { end, watch } = lines(scope).endOfStep(position, this.travel.lastPlan);
        this.unfinishedStep = watch;
        return end;
      },
      // The agent's plan does not matter, as the kept step takes its place.
      carriedStep: () => ({ kind: 'over', frame: { thread: 1, index: 0 } }),
      entryOf: ({ scope, caller, name, earlier, ...stretch }) =>
        lines(scope).entry(stretch, caller, name, earlier),
      globalVariable: ({ name }) => past.at(traveller.extent.lastPosition, () => {
        past.intact = false;
        return variables.addGlobal(name);
      }),
      change: ({ variable, backward, scope, ...stretch }) =>
        new ChangeSearch(past, lines(scope), variables.get(variable as number)).find(stretch, backward),
      hits: (search) => findHits(past, search),
      returnToPresent: ({ keepStep }) => {
        traveller.returnToPresent(keepStep ? this.unfinishedStep : undefined);
        return traveller.extent.lastPosition;
      },
      branch: () => {
        traveller.branch();
        return traveller.extent.lastPosition;
      },
    };
    return (handlers[name as keyof typeof handlers] as (args: unknown) => unknown)(args);
  }

  private settle(outcome: { result?: unknown; error?: string }): void {
    const question = this.questions.shift();
    this.travel.queryWaiting = this.questions.length > 0;
    this.ruby.requests.abort = false;
    if (question) this.reply(question, outcome);
  }

  private reply({ id }: Question, outcome: { result?: unknown; error?: string }): void {
    this.ruby.mailbox.post({ kind: 'answer', id, ...outcome });
  }

  /** If the VM cannot be saved it runs on, and the query fails. */
  private rest(stack: Buffer): void {
    if (!this.traveller.rest(stack)) this.settle({ error: 'There is too little memory left to leave this stop.' });
  }

  private poll(): void {
    this.ruby.mailbox.collect();
    if (this.ruby.requests.abort) throw new HistoryError('The search was given up.');
  }

  private lose(reason: string): void {
    const { ruby } = this;
    this.lost = `${reason} The program goes on, but cannot be run backwards.`;
    ruby.driver = plainDriver(ruby);
    this.recorder.release();
    ruby.mailbox.post({ kind: 'historyLost', reason: this.lost });
    while (this.questions.length > 0) this.settle({ error: this.lost });
  }
}
