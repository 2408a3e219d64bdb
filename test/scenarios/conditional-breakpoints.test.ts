import { expect } from 'vitest';
import { scenario } from '../support/scenario';

async function valuesAtStops(ruby, expression) {
  const values = [];
  for (let place = await ruby.start(); place !== 'exited'; place = await ruby.continue()) {
    values.push(`${place} ${await ruby.evaluate(expression)}`);
  }
  return values;
}

scenario('conditions see locals, self and constants, and hit counts count', `
  class Shelf
    LIMIT = 2
    def initialize(size) = @size = size
    def fits?(n)
      n < @size       # @fits
    end
  end
  (1..10).each do |n|
    Shelf.new(n * 2).fits?(n)
    n.abs             # @fifth
    n.succ            # @from
    n.pred            # @every
  end
`, async (ruby) => {
  await ruby.breakAt('fits', { condition: 'n > LIMIT && @size == 6 # a comment' });
  await ruby.breakAt('fifth', { hitCondition: '5' });
  await ruby.breakAt('from', { hitCondition: '>= 4', condition: 'n.even?' });
  await ruby.breakAt('every', { hitCondition: '% 4' });
  expect(await ruby.breakAt('every', { hitCondition: 'often' })).toMatchObject({
    verified: false, message: '"often" is not a hit count. Write 5, >= 5 or % 5.',
  });
  expect(await valuesAtStops(ruby, 'n')).toEqual(['fits 3', 'every 4', 'fifth 5', 'from 8', 'every 8', 'from 10']);
});

scenario('a condition that raises stops once and says why', `
  3.times do |n|
    n.abs   # @typo
    n.succ  # @syntax
  end
`, async (ruby) => {
  await ruby.breakAt('typo', { condition: 'm > 1' });
  await ruby.breakAt('syntax', { condition: 'n >' });
  expect(await ruby.start()).toBe('typo');
  expect(ruby.stop.text).toMatch(/The condition `m > 1` raised NameError: undefined local variable or method/);
  expect(await ruby.continue()).toBe('syntax');
  expect(ruby.stop.text).toContain('SyntaxError');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.exitCode).toBe(0);
});

scenario('logpoints and false conditions leave a step alone', `
  def work(name)
    name.upcase     # @log
    name.size       # @never
  end
  work("tea")       # @call
  work("jam")       # @next
  puts "done"       # @last
`, async (ruby) => {
  await ruby.breakAt('call');
  await ruby.breakAt('log', { logMessage: 'name {name} \\{x} {[1, 2].map { _1 * 2 }} {nope}#{' });
  await ruby.breakAt('never', { condition: 'false' });
  await ruby.breakAt('next', { logMessage: 'next' });
  await ruby.start();
  expect(await ruby.walk('stepOver', 2)).toEqual(['next', 'last']);
  expect(ruby.stop.reason).toBe('step');
  expect(ruby.log.replace(/\(NameError: [^]*?\)#/g, 'ERROR#')).toBe(
    'name tea {x} [2, 4] ERROR#{\nnext\nname jam {x} [2, 4] ERROR#{\n',
  );
});

scenario('a column breakpoint stops in that one block', `
  label = "😀"; evens = [1, 2].map { |a| a * 2 }.select { |b| b > 2 }  # @line
  evens
    .each { |c| puts c }  # @chain
`, async (ruby, project) => {
  await ruby.launch();
  const { path, source } = project.at('line');
  const { breakpoints } = await ruby.request('breakpointLocations', { source: { path }, line: 1, endLine: 3 });
  const column = (text) => source.indexOf(text) + 1;
  expect(breakpoints).toEqual([
    { line: 1, column: 1 }, { line: 1, column: column('a * 2') }, { line: 1, column: column('b > 2') },
    { line: 2, column: 1 }, { line: 3, column: 15 },
  ]);
  expect(await ruby.breakAt('line', breakpoints[2])).toMatchObject({ verified: true, ...breakpoints[2] });
  await ruby.breakAt('chain', breakpoints[4]);
  expect(await valuesAtStops(ruby, '[defined?(b) && b, defined?(c) && c]')).toEqual([
    'line [2, nil]', 'line [4, nil]', 'chain [nil, 4]',
  ]);
});

scenario('method breakpoints find methods that are defined later, dynamically or in C', `
  class Base
    def greet(name)       # @greet
      name
    end
    def self.build(size)  # @build
      size
    end
    define_method(:wave) do |times|   # @wave
      times
    end
  end
  class Other
    def greet(name) = name
  end
  Other.new.greet("other")
  Base.new.greet("skipped")
  Base.new.greet("ada")
  Base.build(3)
  Base.new.wave(2)
  "tea".center(9)         # @center
  class Base
    def greet(name)       # @redefined
      name * 2
    end
  end
  Base.new.greet("ada")
`, async (ruby) => {
  await ruby.launch();
  const names = ['Base.build', 'Base#wave', 'String#center', 'not a method'];
  const { breakpoints } = await ruby.request('setFunctionBreakpoints', {
    breakpoints: [{ name: 'Base#greet', condition: 'name == "ada"' }, ...names.map((name) => ({ name }))],
  });
  expect([breakpoints[0].state, breakpoints[4].state]).toEqual(['pending', 'failed']);
  expect(await ruby.start()).toBe('greet');
  expect(ruby.stop).toMatchObject({ reason: 'function breakpoint', hitBreakpointIds: [breakpoints[0].id] });
  expect(await ruby.locals()).toEqual({ name: '"ada"' });
  const updates = ruby.dap.events.filter(({ event, body }) => event === 'breakpoint' && body.breakpoint.id === breakpoints[0].id);
  expect(updates.at(-1).body.breakpoint).toMatchObject({ verified: true, line: 2 });
  expect(await ruby.walk('continue', 5)).toEqual(['build', 'wave', 'center', 'redefined', 'exited']);
});

scenario('step into a chosen call', `
  class Box
    def initialize(n)
      @n = n            # @initialize
    end
  end
  def fib(n)
    return n if n < 2   # @fib
    fib(n - 1) + fib(n - 2)
  end
  Box.new(fib(4) + fib(3))  # @first
  Box.new(fib(2))           # @second
  fib(1) if rand > 1        # @third
  puts "done"               # @last
`, async (ruby) => {
  const stepInto = async (label) => {
    const { targets } = await ruby.request('stepInTargets', { frameId: await ruby.frameId() });
    return ruby.move('stepIn', undefined, { targetId: targets.find((target) => target.label === label).id });
  };
  await ruby.runTo('first');
  expect(await stepInto('fib (call 2)')).toBe('fib');
  expect([await ruby.evaluate('n'), (await ruby.frames()).length]).toEqual(['3', 2]);
  expect(await ruby.stepOut()).toBe('second');
  expect(await stepInto('new')).toBe('initialize');
  expect(await ruby.stepOut()).toBe('third');
  expect(await stepInto('fib')).toBe('last');
});

scenario('a condition runs once for each hit, never in an evaluation, and may raise late', `
  def visit(n, seen)
    n                             # @visit
  end
  seen = []
  6.times { |n| visit(n, seen) }
  p seen
`, async (ruby) => {
  await ruby.breakAt('visit', { condition: 'seen.push(n) && 6 / (4 - n) > 2 && n < 3' });
  expect(await ruby.start()).toBe('visit');
  expect(await ruby.evaluate('visit(9, seen); seen')).toBe('[0, 1, 2]');
  expect(await ruby.continue()).toBe('visit');
  expect(ruby.stop.text).toContain('ZeroDivisionError');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toBe('[0, 1, 2, 3, 4, 5]\n');
});
