import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Commands, Events } from '../../../protocol';
import type { Moment, RecordedFile } from '../../../protocol/history';
import type { AgentLink, AgentListener } from '../../agent-link';
import type { Reach, RecordableLink, Recorder, RecordingStart } from '../../history';
import { Checkpoints } from './checkpoints';
import { LineHistory } from './line-history';
import type { MemoryCap } from './memory-cap';
import { OutputNotes } from './output-notes';
import type { ProcessHistory, RunHooks } from './process-history';
import { StopHistory } from './stop-history';
import { SwitchedLink } from './switched-link';

const LIBRARY = join(__dirname, '..', 'recorder', 'linux-x64.so');
const EVENT = /^\{"event":"(\w+)"/;

export interface RecordedRun extends Omit<RunHooks, 'reopen'> {
  isTerminal: boolean;
  memoryCap(megabytes: number): MemoryCap;
  /** This process has stopped, so its history is the one that the user means. */
  focus(process: RecordedProcess): void;
  closed(process: RecordedProcess): void;
  reopened(process: RecordedProcess): void;
}

/** The link to one Ruby process, which can be told to record. Until it is, messages only pass through. */
export class RecordedProcess implements RecordableLink, Recorder {
  readonly recorder: Recorder = this;
  history?: ProcessHistory;
  outputNotes?: OutputNotes;
  readonly link: SwitchedLink;
  private files = new Map<number, RecordedFile>();
  private moment?: Moment;

  constructor(live: AgentLink, private readonly run: RecordedRun) {
    this.link = new SwitchedLink(live);
    this.link.onClosed = () => run.closed(this);
    this.link.intercept = (message) => this.intercept(message);
  }

  send(message: string): void {
    this.link.send(message);
  }

  cancel(): void {
    this.link.cancel();
  }

  listen(listener: AgentListener): void {
    this.link.listen(listener);
  }

  async start(wanted: Reach, megabytes: number, started: (start: RecordingStart) => void): Promise<void> {
    const cap = this.run.memoryCap(megabytes);
    const checkpoints = new Checkpoints(cap.capacities);
    const library = existsSync(LIBRARY) ? LIBRARY : undefined;
    this.forget('The recording was started anew.');
    this.files = new Map();
    const args = { reach: wanted, address: checkpoints.address, library, ...cap.capacities };
    await this.link.request(Commands.record, args, ({ reach, obstacle }) => {
      const history = this.begin(checkpoints, reach, cap);
      started({ history, obstacle });
    }).catch((error: unknown) => {
      checkpoints.close();
      throw error;
    });
  }

  async stop(): Promise<void> {
    await this.link.request(Commands.stopRecording, undefined);
    this.forget('The recording was switched off.');
  }

  forget(reason: string): void {
    this.history?.close(reason);
    this.history = this.outputNotes = this.moment = undefined;
  }

  private begin(checkpoints: Checkpoints, reach: Reach, cap: MemoryCap): ProcessHistory {
    const { link, run, moment } = this;
    const reopen = (): AgentLink => {
      run.reopened(this);
      return this;
    };
    const hooks = { pastOutput: run.pastOutput, leave: run.leave, reopen };
    const tape = reach === 'lines' ? checkpoints.tape : undefined;
    const history = tape
      ? new LineHistory(link, checkpoints, hooks, tape, this.files)
      : new StopHistory(link, checkpoints, hooks);
    if (history instanceof LineHistory) history.segments.onOverwritten = () => cap.tellOfDrop(history);
    this.outputNotes = tape && new OutputNotes(tape, run.isTerminal);
    cap.add((this.history = history));
    // Recording that starts at a stop tells of that stop before it answers.
    if (moment) history.reached(moment);
    history.stamp(moment?.position);
    this.moment = undefined;
    return history;
  }

  private intercept(message: string): boolean {
    const name = EVENT.exec(message)?.[1];
    if (name === undefined) return false;
    if (this.hear(name, message)) return true;
    if (name === Events.stopped.name) this.run.focus(this);
    if (this.link.inPast || this.moment) this.history?.stamp(this.moment?.position);
    this.moment = undefined;
    return false;
  }

  /** True if the event is the recording's own. */
  private hear(name: string, message: string): boolean {
    const { history } = this;
    const body = (): unknown => (JSON.parse(message) as { body: unknown }).body;
    if (name === Events.moment.name) {
      this.moment = Events.moment.body.parse(body());
      history?.reached(this.moment);
    } else if (name === Events.recordedFile.name) {
      const file = Events.recordedFile.body.parse(body());
      this.files.set(file.id, file);
    } else if (name === Events.stopNotKept.name) {
      if (history instanceof StopHistory) history.notKept.add(Events.stopNotKept.body.parse(body()).position);
    } else if (name === Events.recordingFailed.name) {
      const reason = `${Events.recordingFailed.body.parse(body()).reason} It goes on, but cannot be run backwards.`;
      this.outputNotes = undefined;
      history?.close(reason);
      history?.onLost?.(reason);
    } else return false;
    return true;
  }
}
