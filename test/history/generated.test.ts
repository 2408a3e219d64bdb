import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { generateProgram, shuffled } from './generated-programs';
import { historyScenario } from './travel';

const SEEDS = process.env.HISTORY_SEEDS?.split(',').map(Number) ?? [1, 2, 3];
const MOST_STOPS = 30;
const INPUT = Array.from({ length: 200 }, (_none, index) => `line ${index}\n`).join('');

async function stateOf(ruby) {
  const frames = await ruby.frames();
  const variables = 'local_variables.grep_v(:_).map { [_1, binding.local_variable_get(_1)] }';
  const shared = '%i[count log text table].map { TOPLEVEL_BINDING.local_variable_get(_1) }';
  return {
    stack: frames.map(({ name, line }) => `${name}:${line}`),
    locals: await ruby.locals(),
    // Previews are cut short. This covers all of each value, addresses included.
    digest: await ruby.evaluate(`[${variables}, ${shared}].inspect.hash`),
  };
}

for (const seed of SEEDS) {
  historyScenario(`generated program ${seed} is the same backwards as forwards`, generateProgram(seed), async (ruby, project) => {
    await ruby.launch({ stopOnEntry: true, terminal: { columns: 80, rows: 24 } });
    await ruby.request('bindscope/input', { text: INPUT });
    const seen = new Map();
    let place = await ruby.start();
    for (; place !== 'exited' && seen.size < MOST_STOPS; place = await ruby.stepInto()) {
      seen.set(ruby.stop.position, await stateOf(ruby));
    }
    if (place !== 'exited') await ruby.continue();
    expect([ruby.exitCode, ruby.stderr]).toEqual([0, '']);
    expect(seen.size).toBeGreaterThan(10);
    const effects = () => [ruby.stdout, readFileSync(project.path('notes'), 'utf8')];
    const firstTime = effects();

    for (const position of shuffled([...seen.keys()], seed)) {
      await ruby.goTo(position);
      expect(ruby.stop.position).toBe(position);
      expect(await stateOf(ruby), `at ${position}`).toEqual(seen.get(position));
    }
    expect(effects()).toEqual(firstTime);
    expect(ruby.log).toBe('');
  }, { timeout: 300_000 });
}

historyScenario('a run whose checkpoints outgrow their memory is still exact from its start', `
  ballast = Array.new(64) { "." * (1 << 20) }
  numbers = Enumerator.produce(1, &:succ)
  6.times do |round|
    ballast.each { |text| 256.times { |page| text.setbyte(page * 4096, round) } }
    junk = Array.new(20_000) { |index| { index => index.to_s } }
    mark = [Kernel.instance_method(:to_s).bind_call(junk.last), GC.count, numbers.next, rand(1000)].join(" ")
    puts mark                                   # @print
    junk = nil                                  # @round
  end
`, async (ruby) => {
  await ruby.breakAt('round');
  // Each look back saves the present, with 64 MB of changed pages.
  for (let place = await ruby.start(); place !== 'exited'; place = await ruby.continue()) {
    const present = ruby.stop.position;
    await ruby.goTo(present - 1);
    await ruby.goTo(present);
  }
  const printed = ruby.dap.events.filter(({ event, body }) => event === 'output' && body.category === 'stdout');
  expect(printed).toHaveLength(6);
  for (const { body } of shuffled(printed, 7)) {
    expect(await ruby.goTo(body.position)).toBe('print');
    expect(await ruby.evaluate('mark')).toBe(JSON.stringify(body.output.trim()));
  }
}, { timeout: 300_000 });
