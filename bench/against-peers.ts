import { bindscope } from './bindscope';
import { findPeers } from './peers';
import type { Contender, Outcome, Plan } from './plan';
import { race } from './race';
import { milliseconds, printHead, printRow, times } from './statistics';

let everyone: Record<string, Contender> | undefined;

/** Leaving out rdbg leaves out both. */
function raceWithout(plan: Plan, leftOut: string[], figure: keyof Outcome): Promise<Record<string, number>> {
  everyone ??= {
    ...findPeers(),
    installed: bindscope('installed'),
    bare: bindscope('embedded', { noDebug: true }),
    embedded: bindscope('embedded'),
  };
  const racing = Object.entries(everyone).filter(([name]) => !leftOut.includes(name.replace('newerRdbg', 'rdbg')));
  return race(Object.fromEntries(racing), plan, figure);
}

export async function running(): Promise<void> {
  printHead('Running with a breakpoint that is not hit', [
    'Program', 'Plain', 'rdbg', 'Newer rdbg', 'byebug', 'Installed', 'Embedded, not debugging',
    'Embedded, debugging ÷ not',
  ]);
  for (const program of ['calls', 'blocks', 'allocations', 'suite']) {
    const leftOut = program === 'suite' ? ['bare', 'embedded'] : [];
    const { plain, rdbg, newerRdbg, byebug, installed, bare, embedded } =
      await raceWithout({ program, args: [], marker: 'unreached' }, leftOut, 'cpu');
    const ratios = [rdbg, newerRdbg, byebug, installed, bare].map((time) => times(time, plain));
    printRow([program, milliseconds(plain), ...ratios, times(embedded, bare)]);
  }
}

function comparedWithRdbg(time: number, rdbg: number): string {
  return time <= rdbg ? `${times(rdbg, time)} faster` : `${times(time, rdbg)} slower`;
}

async function timeRows(title: string, plan: Omit<Plan, 'args'>, scales: number[], leftOut: string[]): Promise<void> {
  for (const scale of scales) {
    const slowPeers = scale > 1 ? ['rdbg', 'byebug'] : [];
    // A stop's time is spent in other processes too.
    const figure = plan.atStop ? 'elapsed' : 'cpu';
    const { plain, rdbg, newerRdbg, byebug, installed, embedded } =
      await raceWithout({ ...plan, args: [`${scale}`] }, ['bare', ...leftOut, ...slowPeers], figure);
    const withLead = (time?: number): string =>
      milliseconds(time) + (time && rdbg ? ` (${comparedWithRdbg(time, Math.min(rdbg, newerRdbg ?? rdbg))})` : '');
    const name = scale > 1 ? `${title} ×${scale}` : title;
    printRow([name, ...[plain, rdbg, newerRdbg, byebug].map(milliseconds), withLead(installed), withLead(embedded)]);
  }
}

export async function stepping(): Promise<void> {
  printHead('Steps, conditions and recording, beside the faster rdbg', [
    'Work', 'Plain', 'rdbg', 'Newer rdbg', 'byebug', 'Installed', 'Embedded',
  ]);
  const step = { marker: 'step', atStop: 'step' } as const;
  await timeRows('Step over 100,000 calls', { ...step, program: 'step' }, [1, 10, 100], []);
  // rdbg's `next` stops inside the recursion, so it does not do this work.
  await timeRows('Step over 100,000 recursive calls', { ...step, program: 'step_recursive' }, [1, 10], ['rdbg']);
  const condition = { program: 'condition', marker: 'condition', condition: 'n < 0' };
  await timeRows('A false condition, 100,000 hits', condition, [1, 10], []);
  const record = { program: 'record', marker: 'record', atStop: 'record' } as const;
  await timeRows('Recording `fib(24)`', record, [1, 10], ['byebug', 'installed']);
}

export async function recording(): Promise<void> {
  printHead('The cost of recording', ['Program', 'Plain', 'Embedded, not debugging', 'Recording ÷ not debugging']);
  for (const scale of [0.1, 1]) {
    const plan: Plan = { program: 'lines', args: [`${scale}`], marker: 'end', atStop: 'nothing' };
    const { plain, bare, embedded } = await raceWithout(plan, ['rdbg', 'byebug', 'installed'], 'elapsed');
    printRow([`lines ×${scale}`, milliseconds(plain), times(bare, plain), times(embedded, bare)]);
  }
}

export async function launching(): Promise<void> {
  printHead('Launch to first stop, from a cold process', ['rdbg', 'Newer rdbg', 'byebug', 'Installed', 'Embedded']);
  const plan: Plan = { program: 'small', args: [], marker: 'stop', atStop: 'nothing' };
  const { rdbg, newerRdbg, byebug, installed, embedded } = await raceWithout(plan, ['plain', 'bare'], 'toStop');
  const againstRdbg = (time?: number): string => `${milliseconds(time)} (${times(time, rdbg)} rdbg)`;
  printRow([...[rdbg, newerRdbg, byebug].map(milliseconds), againstRdbg(installed), againstRdbg(embedded)]);
}
