import { expect } from 'vitest';
import { scenario } from '../support/scenario';

async function breakOn(ruby, ...names) {
  await ruby.launch();
  await ruby.request('setFunctionBreakpoints', { breakpoints: names.map((name) => ({ name })) });
}

async function valuesAtEachStop(ruby, expression) {
  const seen = [];
  for (let place = await ruby.start(); place !== 'exited'; place = await ruby.continue()) {
    seen.push(await ruby.evaluate(expression));
  }
  return seen.join(' ');
}

scenario('a hit stops when it is the first line after a step', `
  def note(word)
    word.size     # @note
  end
  note(:a)
  note(:b)        # @b
  note(:c)        # @c
  note(:d)
`, async (ruby) => {
  await ruby.breakAt('note');
  expect([await ruby.start(), await ruby.stepOver()]).toEqual(['note', 'b']);
  expect([await ruby.continue(), await ruby.evaluate('word')]).toEqual(['note', ':b']);
  expect([await ruby.stepOut(), await ruby.stepOver(), await ruby.evaluate('word')]).toEqual(['c', 'note', ':c']);
  expect([await ruby.continue(), await ruby.evaluate('word'), await ruby.continue()]).toEqual(['note', ':d', 'exited']);
});

scenario('a step into a method that has no line of its own is that call’s one stop', `
  def half(n) = n / 2   # @half
  half(2)               # @first
  half(4)               # @second
  half(6)
`, async (ruby) => {
  await ruby.runTo('first');
  await ruby.breakAt('half');
  await breakOn(ruby, 'half');
  expect(await ruby.walk('stepInto', 3)).toEqual(['half', 'second', 'half']);
  expect([await ruby.continue(), await ruby.evaluate('n'), await ruby.continue()]).toEqual(['half', '6', 'exited']);
});

scenario('a breakpoint that is set while a call is entered stops on its first line', `
  def twice(n)    # @def
    n * 2         # @body
  end
  twice(1)
`, async (ruby) => {
  await breakOn(ruby, 'twice');
  expect(await ruby.start()).toBe('def');
  await ruby.breakAt('body');
  expect(await ruby.walk('continue', 2)).toEqual(['body', 'exited']);
});

scenario('a method breakpoint can be set again at its own stop in a define_method', `
  Object.define_method(:ring) { |n| n }
  class Object; end
  [1, 2, 3].each { |n| ring(n) }
`, async (ruby) => {
  await breakOn(ruby, 'Object#ring');
  await ruby.start();
  await breakOn(ruby, 'Object#ring');
  await ruby.continue();
  expect(await ruby.evaluate('n')).toBe('2');
  await breakOn(ruby);
  expect([await ruby.continue(), ruby.exitCode]).toEqual(['exited', 0]);
});

scenario('a step from a data breakpoint’s stop moves on', `
  count = 0
  limit = 3               # @start
  count += limit
  debugger                # @call
  puts count              # @last
`, async (ruby) => {
  await ruby.runTo('start');
  const { dataId } = await ruby.request('dataBreakpointInfo', { name: 'count', frameId: await ruby.frameId() });
  await ruby.request('setDataBreakpoints', { breakpoints: [{ dataId }] });
  expect([await ruby.continue(), ruby.stop.reason]).toEqual(['call', 'data breakpoint']);
  expect(await ruby.walk('stepInto', 2)).toEqual(['last', 'exited']);
});

const WRAPPED = `
  class Oven
    def bake(n)
      bake(n - 1) if n == 21
    end
  end
  oven = Oven.new
  class Oven
    alias bake_untimed bake
    def bake(n) = bake_untimed(n)
  end
  oven.bake(1)
  class Oven
    def bake_with_retry(n)
      2.times { bake_without_retry(n) }
    end
    alias bake_without_retry bake
    alias bake bake_with_retry
  end
  oven.bake(2)
  class Oven
    kept = instance_method(:bake_untimed)
    define_method(:bake) { |n| kept.bind(self).call(n) }
  end
  oven.bake(3)
  oven.bake(21)
  Oven.prepend(Module.new { define_method(:bake) { |n| super(n) } })
  oven.bake(4)
  oven.bake(5)
  module Logged
    def bake(n) = super
  end
  Oven.prepend(Logged)
  oven.bake(6)
  def oven.bake(n) = super
  oven.bake(7)
  oven.bake_untimed(8)
`;

for (const name of ['Oven#bake', 'bake']) {
  scenario(`a breakpoint on ${name} stops once for each call, however it is wrapped`, WRAPPED, async (ruby) => {
    await breakOn(ruby, name);
    expect(await valuesAtEachStop(ruby, 'n')).toBe('1 2 3 21 20 4 5 6 7 8');
  });
}

scenario('a breakpoint in a string stops in each of the many methods that it defines', `
  50.times do |n|
    Object.class_eval <<~RUBY, __FILE__, __LINE__ + 1
      def number#{n}
        __method__.size # @body
      end
    RUBY
  end
  number0
  number49
`, async (ruby) => {
  await ruby.breakAt('body');
  expect(await valuesAtEachStop(ruby, '__method__')).toBe(':number0 :number49');
});
