import { constants } from 'node:os';
import { isatty } from 'node:tty';
import type { EngineChoice } from '../../shared/requests/run';
import { checkedEvents, TRACE_EVENTS, type TraceEvent } from '../../shared/requests/trace';
import { UserError } from '../../shared/user-error';
import { readSource } from '../analysis/source-text';
import { LocalClient } from '../dap/client';
import { formats } from './trace-formats';
import { cannotWrite, codeOf, TraceConsole, TraceOutput } from './trace-output';

export interface TraceOptions {
  events?: string;
  format: keyof typeof formats;
  output?: string;
  libraries?: boolean;
  engine?: EngineChoice;
}

/** Runs FILE and writes its events as they happen. The exit code is the program's. */
export async function trace(file: string, args: string[], options: TraceOptions): Promise<void> {
  const events = chosenEvents(options.events);
  await readSource(file);
  const output = new TraceOutput(options.output, file);
  const screen = new TraceConsole(isatty(2) && !(output.isStdout && isatty(1)));
  const format = formats[options.format](events);
  const client = new LocalClient();
  let count = 0;
  let failure: unknown;

  function write(text: string): void {
    try {
      if (!failure) output.write(text);
    } catch (error) {
      failure = error;
      client.request('terminate', undefined).catch(() => undefined);
    }
  }

  client.on('bindscope/traceStream', ({ rows }) => {
    write(rows.map((row) => format.row(row)).join(''));
    count += rows.filter(({ event }) => events.includes(event)).length;
    screen.progress(count);
  });
  client.on('output', ({ category, output: text }) => {
    screen.print(category === 'stdout' && !output.isStdout ? 'stdout' : 'stderr', text);
  });
  // A call of `debugger` in the program.
  client.on('stopped', ({ threadId = 1 }) => void client.request('continue', { threadId }).catch(() => undefined));
  const exited = new Promise<{ exitCode: number }>((settle) => client.on('exited', settle));

  try {
    await client.request('initialize', { adapterID: 'bindscope' });
    await client.request('bindscope/setTraceRecording', { events, libraries: options.libraries, stream: true });
    await client.request('launch', { program: file, args, engine: options.engine, keepInputOpen: true });
    const endingSignal = passOnSignals(client);
    write(format.header);
    client.forwardInput();
    await client.request('configurationDone', undefined);
    const { exitCode } = await exited;
    write(format.footer());
    process.exitCode = endingSignal() ?? exitCode;
  } finally {
    screen.erase();
    await client.dispose();
    output.close();
    process.stdin.destroy();
  }

  const destination = output.isStdout ? 'stdout' : (options.output ?? '');
  if (!failure) return screen.finish(count, destination);
  // The reader has seen enough, as `head` does.
  if (codeOf(failure) !== 'EPIPE') throw cannotWrite(destination, failure);
  process.exitCode = 0;
}

function chosenEvents(list: string | undefined): TraceEvent[] {
  const events = checkedEvents(list?.split(/[\s,]+/).filter(Boolean) ?? TRACE_EVENTS);
  if (events.length === 0) throw new UserError('--events needs at least one event, such as call,return.');
  return events;
}

/**
 * The first Ctrl+C is the program's to handle. A second, or another signal, ends it. Returns a way to get the exit
 * code for a signal that did.
 */
function passOnSignals(client: LocalClient): () => number | undefined {
  let wasInterrupted = false;
  let exitCode: number | undefined;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      const interrupts = signal === 'SIGINT' && !wasInterrupted;
      wasInterrupted = true;
      if (!interrupts) exitCode = 128 + constants.signals[signal];
      const request = interrupts ? client.request('bindscope/input', { interrupt: true }) : client.request('terminate', undefined);
      request.catch(() => undefined);
    });
  }
  return () => exitCode;
}
