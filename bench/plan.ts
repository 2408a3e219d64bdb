import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** One debugging of one program in bench/programs, the same for every debugger. */
export interface Plan {
  program: string;
  args: string[];
  /** The `# @marker` of the line with the breakpoint. */
  marker: string;
  condition?: string;
  /** What to do at the breakpoint's stop, after removing it and before running on. Absent when it is never hit. */
  atStop?: 'step' | 'record' | 'nothing';
}

export interface Outcome {
  /** As the program timed its own work, in milliseconds. */
  elapsed: number;
  /** The CPU time of the same work. WebAssembly has no such clock, so on the embedded engine it is `elapsed`. */
  cpu: number;
  /** From starting the debugger's process to the stop. */
  toStop: number;
}

export type Contender = (plan: Plan) => Promise<Outcome>;

export function programPath(name: string): string {
  return resolve('bench/programs', `${name}.rb`);
}

export function markedLine(program: string, marker: string): number {
  const index = readFileSync(programPath(program), 'utf8').split('\n').findIndex((line) => line.endsWith(`# @${marker}`));
  if (index < 0) throw new Error(`${program}.rb has no line marked @${marker}.`);
  return index + 1;
}

export function timesIn(output: string): Pick<Outcome, 'elapsed' | 'cpu'> {
  const [, elapsed, cpu] = /^(?:\(byebug\) )*elapsed ([\d.]+) cpu ([\d.]+)/m.exec(output) ?? [];
  return { elapsed: Number(elapsed), cpu: Number(cpu) };
}
