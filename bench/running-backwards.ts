import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import type { LaunchArguments } from '../src/shared/requests/run';
import { Project } from '../test/support/project';
import { RAILS_ENVIRONMENT, writeRailsApp } from '../test/support/rails-app';
import { Adapter } from './adapter';
import { findPeers } from './peers';
import { type Plan, programPath, timesIn } from './plan';
import { interleaved, milliseconds, percentile, printHead, printRow, timed, times } from './statistics';

const SUITE = ['bin/rails', 'test', 'test/shop_suite_test.rb'];
const ROUNDS = 5;
const PLACES = 40;

async function debugged<Result>(
  project: Project,
  launch: LaunchArguments,
  use: (run: Adapter) => Promise<Result>,
): Promise<Result> {
  const run = new Adapter();
  try {
    await run.request('initialize', { adapterID: 'bindscope' });
    await run.request('launch', { cwd: project.folder, engine: 'installed', ...launch });
    await run.request('configurationDone', undefined);
    const { body } = await run.dap.nextEvent('exited');
    if (body.exitCode !== 0) throw new Error(run.dap.output('stdout', 'stderr'));
    return await use(run);
  } finally {
    await run.dap.close();
  }
}

const cpuOf = async (run: Adapter): Promise<number> => timesIn(run.dap.output('stdout')).cpu;
const suiteOf = (tests: number): LaunchArguments => ({ command: SUITE, env: { ...RAILS_ENVIRONMENT, TESTS: `${tests}` } });
const inPrograms = (name: string, scale: number): LaunchArguments => ({ program: programPath(name), args: [`${scale}`] });

/** Its time includes the forks, which the recorded process waits for. */
async function railsRow(app: Project, tests: number): Promise<void> {
  const launch = suiteOf(tests);
  const options = { cwd: app.folder, env: { ...process.env, ...launch.env } as NodeJS.ProcessEnv };
  const best = await interleaved(ROUNDS, {
    plain: async () => timesIn((await promisify(execFile)('ruby', SUITE, options)).stdout).cpu,
    off: () => debugged(app, launch, cpuOf),
    on: () => debugged(app, { ...launch, record: true }, cpuOf),
  });
  printRow([`Rails: boot and ${tests} ${tests === 1 ? 'test' : 'tests'}`, milliseconds(best.plain), '–', times(best.off, best.plain), times(best.on, best.plain)]);
}

async function fibonacciRow(project: Project): Promise<void> {
  const peers = findPeers();
  const plan: Plan = { program: 'record', args: ['1'], marker: 'record', atStop: 'record' };
  const best = await interleaved(ROUNDS, {
    plain: async () => (await peers.plain(plan)).cpu,
    rdbg: async () => (await (peers.newerRdbg ?? peers.rdbg)(plan)).cpu,
    off: () => debugged(project, inPrograms('record', 1), cpuOf),
    on: () => debugged(project, { ...inPrograms('record', 1), record: true }, cpuOf),
  });
  const recording = `${times(best.on, best.plain)} (${times(best.rdbg, best.on)} less than rdbg)`;
  printRow(['`fib(24)`', milliseconds(best.plain), milliseconds(best.rdbg), times(best.off, best.plain), recording]);
}

/** From the request to the first page of frames, at places spread over the history. */
async function stepBackRow(name: string, project: Project, launch: LaunchArguments): Promise<void> {
  await debugged(project, { ...launch, record: true }, async (run) => {
    const { start, end } = await run.request('bindscope/timeline', { buckets: 1 });
    const samples: number[] = [];
    for (let place = 1; place <= PLACES; place++) {
      await run.request('bindscope/goTo', { position: Math.floor(start + ((end - start) * place) / (PLACES + 1)) });
      await run.stop();
      samples.push(await timed(() => run.request('stepBack', { threadId: 1 }).then(() => run.stop())));
    }
    const lines = [end, end - start].map((count) => count.toLocaleString('en'));
    printRow([name, ...lines, ...[0.5, 0.95].map((fraction) => milliseconds(percentile(samples, fraction)))]);
  });
}

async function withApp(use: (app: Project) => Promise<void>): Promise<void> {
  const app = new Project({});
  try {
    await use(writeRailsApp(app, { 'test/shop_suite_test.rb': readFileSync(programPath('shop_suite'), 'utf8') }));
  } finally {
    app.remove();
  }
}

export function runningBackwards(): Promise<void> {
  return withApp(async (app) => {
    printHead('Recording on the installed engine, in CPU time', ['Program', 'Plain', "rdbg's `record`", '`record` off', '`record: true`']);
    for (const tests of [1, 300]) await railsRow(app, tests);
    await fibonacciRow(app);

    printHead('A step back on the installed engine', ['Program', 'Lines run', 'Lines kept', 'Median', '95th percentile']);
    for (const tests of [30, 300]) await stepBackRow(`Rails, ${tests} tests`, app, suiteOf(tests));
    for (const scale of [0.1, 1]) await stepBackRow(`lines ×${scale}`, app, inPrograms('lines', scale));
  });
}
