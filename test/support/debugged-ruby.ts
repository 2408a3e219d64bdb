import { DapProcess } from './dap-process';

/**
 * A program under `bindscope dap`, driven by verbs. A verb that lets the program run answers with where it next
 * stopped: a marker's name, FILE:LINE, or 'exited'.
 */
export class DebuggedRuby {
  readonly dap = new DapProcess();
  /** The body of the last `stopped` event. */
  stop;
  exitCode;
  private launched = false;
  private readonly breakpoints = new Map();

  constructor(readonly project, readonly engine, private readonly launchArguments = {}) {}

  get threadId() { return this.stop?.threadId ?? 1; }
  get stdout() { return this.dap.output('stdout'); }
  get stderr() { return this.dap.output('stderr'); }
  /** Logpoints and the debugger's notices. */
  get log() { return this.dap.output('console', 'important'); }

  request(command, args?) {
    return this.dap.request(command, args);
  }

  /** Boots the engine. The program waits for `start` or `begin`. */
  async launch(args = {}) {
    if (this.launched) return;
    this.launched = true;
    await this.request('initialize', { adapterID: 'bindscope' });
    const all = { cwd: this.project.folder, engine: this.engine, ...this.launchArguments, ...args };
    await this.request('launch', all.command || all.scratch ? all : { program: this.project.path('main.rb'), ...all });
  }

  /** Lets the program begin, without waiting for a stop. */
  async begin(args?) {
    await this.launch(args);
    await this.request('configurationDone');
  }

  async start(args?) {
    await this.begin(args);
    return this.nextStop();
  }

  /** Adds a breakpoint, with any of DAP's options, and answers with its status. */
  async breakAt(marker, options = {}) {
    const { path, line } = this.project.at(marker);
    return (await this.setBreakpoints(path, [...(this.breakpoints.get(path) ?? []), { line, ...options }])).at(-1);
  }

  async setBreakpoints(path, breakpoints) {
    await this.launch();
    this.breakpoints.set(path, breakpoints);
    return (await this.request('setBreakpoints', { source: { path }, breakpoints })).breakpoints;
  }

  async clearBreakpoints() {
    for (const path of this.breakpoints.keys()) await this.setBreakpoints(path, []);
  }

  /** Runs to a marker, and leaves no breakpoint behind. */
  async runTo(marker) {
    await this.breakAt(marker);
    const place = await (this.stop ? this.continue() : this.start());
    if (place !== marker) throw new Error(`Expected to stop at @${marker}, but: ${place}\n${this.stderr}${this.log}`);
    await this.clearBreakpoints();
  }

  continue() { return this.move('continue'); }
  stepInto() { return this.move('stepIn'); }
  stepOver(frame?) { return this.move('next', frame); }
  stepOut(frame?) { return this.move('stepOut', frame); }
  nextBlockCall() { return this.move('bindscope/nextBlockCall'); }
  pause() { return this.move('pause'); }

  /** `frame` is an index into the stack, here and below. */
  async move(command, frame?, args = {}) {
    const frameId = frame === undefined ? undefined : await this.frameId(frame);
    await this.request(command, { threadId: this.threadId, frameId, ...args });
    return this.nextStop();
  }

  /** Repeats a verb, and lists the places that it reached. */
  async walk(verb, times) {
    const places = [];
    while (places.length < times && places.at(-1) !== 'exited') places.push(await this[verb]());
    return places;
  }

  async nextStop() {
    const { event, body } = await this.dap.nextEvent('stopped', 'exited');
    if (event === 'exited') {
      this.exitCode = body.exitCode;
      return 'exited';
    }
    this.stop = body;
    const frame = (await this.frames(this.threadId, 20)).find(({ source }) => source);
    return frame ? this.project.nameOf(frame.source.path, frame.line) : 'nowhere';
  }

  async frames(threadId = this.threadId, levels = 0) {
    return (await this.request('stackTrace', { threadId, levels })).stackFrames;
  }

  /** By index, or by name for the innermost frame that has it. */
  async frameId(frame = 0) {
    const frames = await this.frames();
    return (typeof frame === 'string' ? frames.find(({ name }) => name === frame) : frames[frame]).id;
  }

  async evaluate(expression, frame = 0, context = 'repl') {
    return (await this.request('evaluate', { expression, frameId: await this.frameId(frame), context })).result;
  }

  async scopes(frame = 0) {
    return (await this.request('scopes', { frameId: await this.frameId(frame) })).scopes;
  }

  async variables(parent, paging = {}) {
    return (await this.request('variables', { variablesReference: parent.variablesReference, ...paging })).variables;
  }

  /** The frame's locals as {name: preview}. An inner variable wins over an outer namesake. */
  async locals(frame = 0) {
    const scopes = (await this.scopes(frame)).filter(({ kind }) => kind !== 'self' && kind !== 'globals');
    const variables = (await Promise.all(scopes.map((scope) => this.variables(scope)))).flat();
    return Object.fromEntries(variables.reverse().map(({ name, value }) => [name, value]));
  }

  printed(text) {
    return this.dap.until(() => this.stdout.includes(text));
  }
}
