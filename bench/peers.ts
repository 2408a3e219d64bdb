import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type Contender, markedLine, type Outcome, type Plan, programPath, timesIn } from './plan';

export function askRuby(expression: string): string {
  return execFileSync('ruby', ['-e', `print ${expression}`], { encoding: 'utf8' });
}

function executable(gem: string, name: string): string {
  return askRuby(`[Gem.bin_path("${gem}", "${name}"), *Dir["#{Gem.bindir}/${name}*", "/usr/bin/${name}*"]].find { File.file?(_1) }`);
}

async function run(args: string[], input: string, plan: Plan): Promise<Outcome> {
  const started = performance.now();
  const words = [...args, programPath(plan.program), ...plan.args];
  // byebug leaves a history file in its working folder.
  const child = spawn('ruby', words, { cwd: '.cache', stdio: ['pipe', 'pipe', 'inherit'] });
  let output = '';
  let toStop = NaN;
  child.stdin.end(input);
  child.stdout.on('data', (chunk: Buffer) => {
    output += chunk.toString();
    if (Number.isNaN(toStop) && /Stop(ped)? by/.test(output)) toStop = performance.now() - started;
  });
  const [code] = await once(child, 'close');
  if (code !== 0) throw new Error(`ruby ${args.join(' ')} ${plan.program} failed:\n${output}`);
  if (args.length > 0 && Number.isNaN(toStop) !== (plan.atStop === undefined)) {
    throw new Error(`${args[0]} did not stop as planned in ${plan.program}:\n${output}`);
  }
  return { ...timesIn(output), toStop };
}

/** Both peers take the same commands, but number their breakpoints from 0 and from 1. */
function commands(plan: Plan, conditionWord: string, breakpointNumber: number): string[] {
  const place = `${programPath(plan.program)}:${markedLine(plan.program, plan.marker)}`;
  const action = { step: ['next'], record: ['record on'], nothing: [] };
  return [
    `break ${place}${plan.condition ? ` ${conditionWord} ${plan.condition}` : ''}`,
    'continue',
    ...(plan.atStop ? [`delete ${breakpointNumber}`, ...action[plan.atStop], 'continue'] : []),
  ];
}

function rdbgAt(path: string): Contender {
  return (plan) => run([path, '--no-color', '--no-rc', '-e', commands(plan, 'if:', 0).join(';; '), '--'], '', plan);
}

/** The `rdbg` executable of a newer debug gem than this Ruby's own, if the environment names one. */
export const NEWER_RDBG = process.env.NEWER_RDBG;

export function findPeers(): Record<'plain' | 'rdbg' | 'byebug', Contender> & { newerRdbg?: Contender } {
  const byebug = executable('byebug', 'byebug');
  return {
    plain: (plan) => run([], '', plan),
    rdbg: rdbgAt(executable('debug', 'rdbg')),
    ...(NEWER_RDBG && { newerRdbg: rdbgAt(NEWER_RDBG) }),
    byebug: (plan) => run([byebug, '--no-rc'], `${commands(plan, 'if', 1).join('\n')}\n`, plan),
  };
}
