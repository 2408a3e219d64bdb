import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Breakpoint } from '../../../shared/requests/breakpoints';
import { boundLines, Commands, Events } from '../../protocol';
import type { BoundLine } from '../../protocol/breakpoints';
import type { BodyOf } from '../../protocol/define';
import { programEnded } from '../agent-connection';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { Session } from '../session';
import { stopPlacesIn } from '../source-places';
import { codeLinesIn } from './line-anchor';
import { LineBreakpoint } from './line-breakpoint';

/** The line, column and run-to-cursor breakpoints of every file, by the file's real path. */
export class LineBreakpoints implements Feature {
  private readonly files = new Map<string, LineBreakpoint[]>();
  /** These never stop. They keep a `debugger` on their line from stopping. */
  private readonly disabled = new Map<string, LineBreakpoint[]>();
  /** What the client was last told of each breakpoint, so that it hears only of changes. */
  private readonly told = new WeakMap<LineBreakpoint, string>();
  private cursor?: { path: string; breakpoint: LineBreakpoint };

  constructor(private readonly session: Session) {}

  /** Every breakpoint that can stop or log, with the real path of its file. */
  all(): { path: string; breakpoint: LineBreakpoint }[] {
    const set = [...this.files].flatMap(([path, list]) => list.map((breakpoint) => ({ path, breakpoint })));
    return [...set, ...(this.cursor ? [this.cursor] : [])].filter(({ breakpoint }) => breakpoint.trigger);
  }

  async set(clientPath: string, wanted: Dap.SourceBreakpoint[], disabledLines: number[] = []): Promise<Breakpoint[]> {
    const path = this.session.client.paths.register(clientPath);
    const any = wanted.length + disabledLines.length > 0;
    const places = any ? await stopPlacesIn(path) : undefined;
    const codeLines = any ? await codeLinesIn(path) : [];
    const earlier = new Map(this.files.get(path)?.map(({ id, wanted }) => [identity(wanted), id]));
    const list = wanted.map((one) => {
      const id = earlier.get(identity(one)) ?? this.session.client.nextId();
      earlier.delete(identity(one));
      return new LineBreakpoint(id, one, places, codeLines);
    });
    this.files.set(path, list);
    this.disabled.set(path, disabledLines.map((line) => new LineBreakpoint(0, { line }, places, codeLines)));
    await this.sendToAll(path);
    return list.map((breakpoint) => this.tell(path, breakpoint));
  }

  /** Adds a breakpoint that lasts until the next stop, wherever that is. */
  async runTo(clientPath: string, line: number): Promise<void> {
    const { client } = this.session;
    const path = client.paths.register(clientPath);
    const [places, codeLines] = await Promise.all([stopPlacesIn(path), codeLinesIn(path)]);
    this.cursor = { path, breakpoint: new LineBreakpoint(client.nextId(), { line }, places, codeLines) };
    await this.sendToAll(path);
  }

  launched(): void {
    this.cursor = undefined;
    for (const { breakpoint } of this.all()) Object.assign(breakpoint, { boundLine: undefined, unloaded: false });
    this.reportChanges();
  }

  connected({ agent }: Debuggee): void {
    agent.on(Events.bound, ({ breakpoints }) => this.bind(breakpoints));
    agent.on(Events.log, (message) => this.log(message));
    agent.on(Events.unwatched, ({ path, error }) =>
      this.session.client.notice(`Breakpoints may not work in ${path}: ${error}`));
  }

  configure(debuggee: Debuggee): void {
    for (const path of this.files.keys()) this.send(debuggee, path).catch(programEnded);
  }

  stopped(): void {
    const path = this.cursor?.path;
    this.cursor = undefined;
    if (path) this.sendToAll(path).catch(programEnded);
  }

  private async sendToAll(path: string): Promise<void> {
    await this.session.configureAgents((debuggee) => this.send(debuggee, path));
  }

  private async send(debuggee: Debuggee, path: string): Promise<void> {
    const inFile = this.all().filter((entry) => entry.path === path);
    const breakpoints = inFile.flatMap(({ breakpoint }) => breakpoint.spec ?? []);
    const disabled = this.disabled.get(path)?.flatMap(({ spec }) => spec ?? []) ?? [];
    const args = { path: debuggee.engine.toRubyPath(path), breakpoints, disabled };
    this.bind(boundLines.safeParse(await debuggee.agent.request(Commands.setLineBreakpoints, args)).data ?? []);
  }

  private bind(found: BoundLine[]): void {
    const outcomes = new Map(found.map(({ id, line = null, unloaded = false }) => [id, { boundLine: line, unloaded }]));
    for (const { breakpoint } of this.all()) Object.assign(breakpoint, outcomes.get(breakpoint.id));
    this.reportChanges();
  }

  private reportChanges(): void {
    for (const [path, list] of this.files) {
      for (const one of list.filter((candidate) => this.told.has(candidate))) {
        const before = this.told.get(one);
        const breakpoint = this.tell(path, one);
        if (this.told.get(one) !== before) this.session.client.emit('breakpoint', { reason: 'changed', breakpoint });
      }
    }
  }

  private tell(path: string, breakpoint: LineBreakpoint): Breakpoint {
    // Before the launch nothing is known of what will load, and a client should not show a sound breakpoint as broken.
    const { run } = this.session;
    const status = breakpoint.status(!run || run.launch.programPath === path);
    this.told.set(breakpoint, JSON.stringify(status));
    return status;
  }

  private log({ id, parts }: BodyOf<typeof Events.log>): void {
    const entry = this.all().find(({ breakpoint }) => breakpoint.id === id);
    const source = entry && { path: this.session.client.paths.asClientNamed(entry.path) };
    this.session.client.emit('output', { category: 'console', output: `${parts.join('')}\n`, source, line: entry?.breakpoint.line });
  }
}

/** A breakpoint that is sent again unchanged keeps its id, and with it its count of hits. */
function identity({ line, column, condition, hitCondition, logMessage }: Dap.SourceBreakpoint): string {
  return JSON.stringify([line, column, condition, hitCondition, logMessage]);
}
