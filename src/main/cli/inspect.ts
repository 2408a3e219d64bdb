import { resolve } from 'node:path';
import type { Breakpoint } from '../../shared/requests/breakpoints';
import type { EngineChoice } from '../../shared/requests/run';
import { UserError } from '../../shared/user-error';
import { syntaxErrors } from '../analysis/syntax';
import { readSource } from '../analysis/source-text';
import { LocalClient } from '../dap/client';
import { gatherReport, reportText } from './inspect-report';

export interface InspectOptions {
  frame?: string;
  eval?: string[];
  json?: boolean;
  engine?: EngineChoice;
}

/** Runs FILE until it reaches LINE, and prints the stop. The program's own output goes to stderr. */
export async function inspect(target: string, args: string[], options: InspectOptions): Promise<void> {
  const { file, line } = await checkedTarget(target, options.engine);
  if (!/^\d+$/.test(options.frame ?? '0'))
    throw new UserError(`--frame takes a number from 0 up, not "${options.frame}".`);

  const client = new LocalClient();
  process.stdout.on('error', () => undefined);
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => void client.dispose().then(() => process.kill(process.pid, signal)));
  }
  try {
    const threadId = await runTo(client, file, line, args, options.engine);
    const report = await gatherReport(client, threadId, Number(options.frame ?? 0), options.eval ?? []);
    process.stdout.write(options.json ? `${JSON.stringify(report, null, 2)}\n` : reportText(report));
    if (report.evaluations.some(({ error }) => error !== undefined)) process.exitCode = 1;
  } finally {
    await client.dispose();
    process.stdin.destroy();
  }
}

async function checkedTarget(target: string, engine?: EngineChoice): Promise<{ file: string; line: number }> {
  const [, file, digits] = /^(.+):(\d+)$/s.exec(target) ?? [];
  const line = Number(digits);
  if (!file || !line) throw new UserError(`Give FILE:LINE, such as order.rb:14, not "${target}".`);
  const { text } = await readSource(file);
  const lines = text === '' ? 0 : text.replace(/\n$/, '').split('\n').length;
  if (lines === 1 && /\r./.test(text)) throw new UserError(`${file} ends its lines with CR alone, which Ruby ignores.`);
  if (line > lines)
    throw new UserError(`${file} has no line ${line}: it has ${lines} ${lines === 1 ? 'line' : 'lines'}.`);
  // An older installed Ruby accepts a little that today's parser does not.
  const [problem] = engine === 'installed' ? [] : await syntaxErrors(text);
  if (problem) throw new UserError(`${file}:${problem.line}:${problem.column}: syntax error: ${problem.message}`);
  return { file, line };
}

/** Resolves with the thread that reached the line. Other stops, such as a call of `debugger`, are passed. */
async function runTo(
  client: LocalClient,
  file: string,
  line: number,
  args: string[],
  engine?: EngineChoice,
): Promise<number> {
  let status: Breakpoint | undefined;
  let midLine = false;
  const note = (text: string): void => void process.stderr.write(`${midLine ? '\n' : ''}${text}`);
  client.on('breakpoint', ({ breakpoint }) => (status = breakpoint));
  client.on('output', ({ output }) => {
    process.stderr.write(output);
    midLine = !output.endsWith('\n');
  });
  const outcome = new Promise<{ threadId?: number; exitCode?: number }>((settle) => {
    client.on('exited', settle);
    client.on('stopped', ({ threadId = 1, hitBreakpointIds }) => {
      if (hitBreakpointIds?.length) settle({ threadId });
      else client.request('continue', { threadId }).catch(() => undefined);
    });
  });

  await client.request('initialize', { adapterID: 'bindscope' });
  await client.request('launch', { program: file, args, engine, keepInputOpen: true });
  const set = await client.request('setBreakpoints', { source: { path: resolve(file) }, breakpoints: [{ line }] });
  status ??= set.breakpoints[0];
  client.forwardInput();
  await client.request('configurationDone', undefined);

  const { threadId, exitCode } = await outcome;
  note(
    threadId !== undefined && status?.state === 'moved'
      ? `bindscope: line ${line} has no code, so this is line ${status.line}.\n`
      : '',
  );
  if (threadId !== undefined) return threadId;
  if (status?.state === 'failed') throw new UserError(`Cannot stop at ${file}:${line}. ${status.message ?? ''}`);
  throw new UserError(`The program exited with status ${exitCode} without reaching ${file}:${line}.`);
}
