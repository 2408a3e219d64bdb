export function percentile(samples: number[], fraction: number): number {
  return [...samples].sort((a, b) => a - b)[Math.min(samples.length - 1, Math.floor(samples.length * fraction))] ?? NaN;
}

export function median(samples: number[]): number {
  return percentile(samples, 0.5);
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export async function repeated(times: number, measure: () => Promise<number>): Promise<number[]> {
  const samples = [];
  while (samples.length < times) samples.push(await measure());
  return samples;
}

/** A contender that has taken this long in all runs no more: its figure is far beyond the noise. */
const PATIENCE_MS = 8000;

/** The best of each measurement, since noise only adds. They take turns, so that a slow spell touches all alike. */
export async function interleaved(
  rounds: number,
  measurements: Record<string, () => Promise<number>>,
): Promise<Record<string, number>> {
  const rows = Object.entries(measurements).map(([name, measure]) => ({ name, measure, samples: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { name, measure, samples } of rows) {
      const spent = samples.reduce((sum, sample) => sum + sample, 0);
      if (spent > PATIENCE_MS && samples.length >= minimumRounds(name)) continue;
      const sample = await measure();
      if (Number.isNaN(sample)) throw new Error(`${name} reported no time.`);
      samples.push(sample);
    }
  }
  return Object.fromEntries(rows.map(({ name, samples }) => [name, Math.min(...samples)]));
}

function minimumRounds(name: string): number {
  return /rdbg|byebug/i.test(name) ? 1 : 5;
}

export function milliseconds(value: number | undefined): string {
  if (value === undefined) return '–';
  return value >= 10_000 ? `${(value / 1000).toFixed(0)} s` : `${value.toFixed(value < 20 ? 1 : 0)} ms`;
}

export function times(value: number | undefined, base: number | undefined): string {
  if (value === undefined || base === undefined) return '–';
  const ratio = value / base;
  return `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
}

export function printRow(cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(title: string, cells: string[]): void {
  console.log(`\n### ${title}\n`);
  printRow(cells);
  printRow(cells.map(() => '---'));
}
