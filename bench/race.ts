import type { Contender, Outcome, Plan } from './plan';
import { interleaved } from './statistics';

const ROUNDS = 15;

/** Each contender's best figure for one plan. */
export function race(
  contenders: Record<string, Contender>,
  plan: Plan,
  figure: keyof Outcome,
): Promise<Record<string, number>> {
  const measurements = Object.entries(contenders).map(([name, run]) => [name, async () => (await run(plan))[figure]]);
  return interleaved(ROUNDS, Object.fromEntries(measurements));
}
