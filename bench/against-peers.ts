import { bindscope } from './bindscope';
import { findPeers } from './peers';
import type { Contender, Outcome, Plan } from './plan';
import { interleaved, milliseconds, printHead, printRow, times } from './statistics';

const ROUNDS = 15;

let everyone: Record<string, Contender> | undefined;

function race(plan: Plan, leftOut: string[], figure: keyof Outcome = 'elapsed'): Promise<Record<string, number>> {
  everyone ??= {
    ...findPeers(),
    installed: bindscope('installed'),
    bare: bindscope('embedded', { noDebug: true }),
    embedded: bindscope('embedded'),
  };
  const racing = Object.entries(everyone).filter(([name]) => !leftOut.includes(name));
  return interleaved(ROUNDS, Object.fromEntries(racing.map(([name, run]) =>
    [name, async () => (await run(plan))[figure]])));
}

export async function running(): Promise<void> {
  printHead('Running with a breakpoint that is not hit', [
    'Program', 'Plain', 'rdbg', 'byebug', 'Installed', 'Embedded, not debugging', 'Embedded, debugging ÷ not',
  ]);
  for (const program of ['calls', 'blocks', 'allocations', 'suite']) {
    for (const scale of [1, 10]) {
      const leftOut = [...(scale > 1 ? ['byebug'] : []), ...(program === 'suite' ? ['bare', 'embedded'] : [])];
      const { plain, rdbg, byebug, installed, bare, embedded } =
        await race({ program, args: [`${scale}`], marker: 'unreached' }, leftOut);
      const ratios = [rdbg, byebug, installed, bare].map((time) => times(time, plain));
      printRow([scale > 1 ? `${program} ×${scale}` : program, milliseconds(plain), ...ratios, times(embedded, bare)]);
    }
  }
}

function comparedWithRdbg(time: number, rdbg: number): string {
  return time <= rdbg ? `${times(rdbg, time)} faster than rdbg` : `${times(time, rdbg)} slower than rdbg`;
}

async function timeRows(title: string, plan: Omit<Plan, 'args'>, scales: number[], leftOut: string[]): Promise<void> {
  for (const scale of scales) {
    const slowPeers = scale > 1 ? ['rdbg', 'byebug'] : [];
    const { plain, rdbg, byebug, installed, embedded } =
      await race({ ...plan, args: [`${scale}`] }, ['bare', ...leftOut, ...slowPeers]);
    const withLead = (time?: number): string =>
      milliseconds(time) + (time && rdbg ? ` (${comparedWithRdbg(time, rdbg)})` : '');
    const name = scale > 1 ? `${title} ×${scale}` : title;
    printRow([name, ...[plain, rdbg, byebug].map(milliseconds), withLead(installed), withLead(embedded)]);
  }
}

export async function stepping(): Promise<void> {
  printHead('Steps, conditions and recording', ['Work', 'Plain', 'rdbg', 'byebug', 'Installed', 'Embedded']);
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
    const { plain, bare, embedded } = await race(plan, ['rdbg', 'byebug', 'installed']);
    printRow([`lines ×${scale}`, milliseconds(plain), times(bare, plain), times(embedded, bare)]);
  }
}

export async function launching(): Promise<void> {
  printHead('Launch to first stop, from a cold process', ['rdbg', 'byebug', 'Installed', 'Embedded']);
  const plan: Plan = { program: 'small', args: [], marker: 'stop', atStop: 'nothing' };
  const { rdbg, byebug, installed, embedded } = await race(plan, ['plain', 'bare'], 'toStop');
  const againstRdbg = (time?: number): string => `${milliseconds(time)} (${times(time, rdbg)} rdbg)`;
  printRow([milliseconds(rdbg), milliseconds(byebug), againstRdbg(installed), againstRdbg(embedded)]);
}
