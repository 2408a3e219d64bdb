import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { type Debugging, debugging, type EngineName } from './bindscope';
import { askRuby } from './peers';
import type { Plan } from './plan';
import { median, milliseconds, printHead, printRow, repeated, timed } from './statistics';

const ENGINES: EngineName[] = ['installed', 'embedded'];
const SAMPLES = 9;

function megabytes(status: string, field = 'VmRSS'): number {
  return Math.round(Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024);
}

function memoryOf(pid: number | string | undefined, field?: string): number {
  return megabytes(readFileSync(`/proc/${pid}/status`, 'utf8'), field);
}

async function showLocals(run: Debugging, frameId: number): Promise<void> {
  const [innermost] = (await run.request('scopes', { frameId })).scopes;
  await run.request('variables', { variablesReference: innermost?.variablesReference ?? 0 });
}

type Measure = (run: Debugging, frameId: number) => Promise<number>;

function inDeepProgram(engine: EngineName, depth: number, items: number, measure: Measure): Promise<string> {
  return debugging({ program: 'deep', args: [`${depth}`, `${items}`], marker: 'bottom' }, async (run) => {
    await run.begin(engine);
    const frameId = await run.stop();
    return milliseconds(median(await repeated(SAMPLES, () => measure(run, frameId))));
  });
}

export async function largeStops(): Promise<void> {
  printHead('At a stop', ['Work', 'Installed', 'Embedded']);
  const row = async (title: string, cell: (engine: EngineName) => Promise<string>): Promise<void> => {
    const cells = [];
    for (const engine of ENGINES) cells.push(await cell(engine));
    printRow([title, ...cells]);
  };
  for (const depth of [500, 5000]) {
    await row(`Step, 50 frames and the locals, ${depth.toLocaleString('en')} frames deep`, (engine) =>
      inDeepProgram(engine, depth, 1, (run) => timed(async () => showLocals(run, await run.move('next')))));
  }
  for (const items of [100_000, 1_000_000]) {
    await row(`The last 100 entries of a Hash of ${items.toLocaleString('en')}`, (engine) =>
      inDeepProgram(engine, 1, items, (run, frameId) => timed(async () => {
        const { variablesReference } = await run.request('evaluate', { expression: 'table', frameId, context: 'hover' });
        await run.request('variables', { variablesReference, filter: 'indexed', start: items - 100, count: 100 });
      })));
  }
}

export async function memory(): Promise<void> {
  printHead('Resident memory at a stop in a small script', [
    'Plain Ruby', 'Installed: the Ruby process', 'Embedded: the whole process, Node included',
  ]);
  const plan: Plan = { program: 'small', args: [], marker: 'stop' };
  const atStop = (engine: EngineName, pidOf: (adapter?: number) => string | number | undefined): Promise<number> =>
    debugging(plan, async (run) => {
      await run.begin(engine);
      await showLocals(run, await run.stop());
      return memoryOf(pidOf(run.dap.child.pid));
    });
  const rubyUnder = (adapter?: number): string =>
    execFileSync('pgrep', ['-n', '-P', `${adapter}`, 'ruby'], { encoding: 'utf8' }).trim();
  const plain = megabytes(askRuby('File.read("/proc/self/status")'));
  printRow([plain, await atStop('installed', rubyUnder), await atStop('embedded', (pid) => pid)].map((n) => `${n} MB`));
}

export async function history(): Promise<void> {
  printHead('History', ['Line events', 'Step back: median of 9 places', 'Slowest', 'Peak memory of the whole process']);
  for (const scale of [1, 10]) {
    await debugging({ program: 'lines', args: [`${scale}`], marker: 'end' }, async (run) => {
      await run.begin('embedded');
      await run.stop();
      const { end } = await run.request('bindscope/timeline', { buckets: 1 });
      let place = 0;
      const samples = await repeated(SAMPLES, async () => {
        await run.request('bindscope/goTo', { position: Math.floor((end * ++place) / (SAMPLES + 0.7)) });
        await run.stop();
        return timed(() => run.move('stepBack'));
      });
      const peak = `${memoryOf(run.dap.child.pid, 'VmHWM')} MB`;
      printRow([end.toLocaleString('en'), milliseconds(median(samples)), milliseconds(Math.max(...samples)), peak]);
    });
  }
}
