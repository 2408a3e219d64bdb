import { expect } from 'vitest';
import { scenario } from '../support/scenario';
import { Dice } from './dice';
import { plainLog } from './plain-log';
import { Prediction, RULES, takesBreakpoint } from './prediction';
import { generateProgram } from './programs';

/** STOP_SEEDS=7,8 or STOP_SEEDS=100-150 tries others. */
const SEEDS = (process.env.STOP_SEEDS ?? '1-5').split(',').flatMap((range) => {
  const [first, last = first] = range.split('-').map(Number);
  return Array.from({ length: last - first + 1 }, (_none, index) => first + index);
});
const PURE_LINE = 2;
const MOST_MOVES = 80;
const MOVES = ['continue', 'next', 'next', 'next', 'stepIn', 'stepIn', 'stepIn', 'stepIn', 'stepOut'];

/** None changes the program, though the first passes its breakpoints. */
const EVALUATIONS = [
  ['pure(2)', 'repl', '5'],
  ['"abc" =~ /(c)/', 'watch', '2'],
  ['Integer("many") rescue :rescued', 'repl', ':rescued'],
  ['fresh = [1, 2].map { |n| n + 1 }', 'repl', '[2, 3]'],
  ['debugger', 'repl', 'nil'],
  ['Fiber.new { Fiber.yield pure(1) }.resume', 'repl', '3'],
  ['GC.start', 'repl', 'nil'],
];

async function changeBreakpoint(ruby, { breakpoints, row }, lines, dice) {
  const line = dice.below(4) === 0 && lines.includes(row.line) ? row.line : dice.pick(lines);
  if (!breakpoints.delete(line)) breakpoints.set(line, { ...dice.pick(RULES), hits: 0 });
  const wanted = [...breakpoints].map(([at, { options }]) => ({ line: at, ...options }));
  await ruby.setBreakpoints(ruby.project.path('main.rb'), wanted);
  return JSON.stringify(wanted);
}

for (const seed of SEEDS) {
  const program = generateProgram(new Dice(seed));
  const source = program.split('\n');

  scenario(`generated program ${seed} stops where its log says`, program, async (ruby, project) => {
    const dice = new Dice(-seed);
    const plain = await plainLog(project, ruby.engine);
    const prediction = new Prediction(plain.rows);
    const lines = [...new Set(plain.rows.filter(takesBreakpoint).map(({ line }) => line))]
      // A breakpoint on a later line of a chain or on `rescue` moves, and one on `def short` is in the method.
      .filter((line) => !/^ +\.|^rescue|^def short/.test(source[line - 1]));
    const story = source.map((text, index) => `${index + 1}  ${text}`);

    await ruby.start({ stopOnEntry: true });
    for (let count = 0; count < 6; count++) story.push(await changeBreakpoint(ruby, prediction, lines, dice));
    for (let moves = 0; prediction.row; moves++) {
      const { line, tick, x, stack } = prediction.row;
      const frames = (await ruby.frames()).filter(({ source: file }) => file?.path === project.path('main.rb'));
      const state = await ruby.evaluate('[$tick, x]', 0, 'watch');
      story.push(`at ${frames[0].line} with ${state}`);
      expect([frames[0].line, state, ruby.log], story.join('\n')).toEqual([line, `[${tick ?? 'nil'}, ${x ?? 'nil'}]`, prediction.log]);

      if (dice.below(4) === 0) story.push(await changeBreakpoint(ruby, prediction, lines, dice));
      if (dice.below(4) === 0 && line > PURE_LINE) {
        const [expression, context, value] = dice.pick(EVALUATIONS);
        story.push(expression);
        expect(await ruby.evaluate(expression, 0, context), story.join('\n')).toBe(value);
      }
      if (moves === MOST_MOVES) {
        prediction.breakpoints.clear();
        await ruby.clearBreakpoints();
      }
      const wanted = moves >= MOST_MOVES ? 'continue' : dice.pick(MOVES);
      const depth = wanted !== 'stepIn' && dice.below(6) === 0 ? dice.below(Math.min(frames.length, stack.length)) : 0;
      // Leaving the top level would end the program with few stops to check.
      const command = wanted === 'stepOut' && stack[depth].id === 0 ? 'next' : wanted;
      story.push(`${command} from frame ${depth}`);
      prediction.move(command, depth);
      const place = await ruby.move(command, undefined, { frameId: frames[depth].id });
      expect(place, [...story, ruby.stderr].join('\n')).toBe(prediction.row ? `main.rb:${prediction.row.line}` : 'exited');
    }
    expect([ruby.stdout, ruby.exitCode, ruby.log], story.join('\n')).toEqual([plain.stdout, plain.exitCode, prediction.log]);
  }, { timeout: 120_000 });
}
