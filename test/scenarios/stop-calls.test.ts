import { expect } from 'vitest';
import { scenario } from '../support/scenario';

async function valuesAtEachStop(ruby, expression) {
  const seen = [];
  for (let place = await ruby.start(); place !== 'exited'; place = await ruby.continue()) {
    seen.push(`${place} ${await ruby.evaluate(expression)}`);
  }
  return seen;
}

scenario('a line that calls debugger stops once, however it is reached', `
  def short = debugger                      # @short
  def odd?(n)
    n.odd?                                  # @odd
  end
  count = 0                                 # @first
  debugger                                  # @plain
  binding.irb                               # @irb
  debugger if [1, 2].any? { |n| n == 2 }    # @block
  debugger if odd?(1)                       # @asks
  short                                     # @calls
  while count < 3                           # @loop
    count += 1                              # @count
    binding.pry if count == 3               # @sometimes
  end
  2.times do
    debugger                                # @both
  end
`, async (ruby) => {
  await ruby.runTo('first');
  expect(await ruby.walk('stepOver', 4)).toEqual(['plain', 'irb', 'block', 'asks']);
  expect(await ruby.walk('stepInto', 4)).toEqual(['odd', 'calls', 'short', 'loop']);
  expect(await ruby.walk('stepOver', 2)).toEqual(['count', 'sometimes']);
  expect([await ruby.continue(), await ruby.evaluate('count')]).toEqual(['sometimes', '3']);
  await ruby.breakAt('both');
  expect(await ruby.walk('continue', 3)).toEqual(['both', 'both', 'exited']);
});

scenario('the rules of a breakpoint on its line decide for a debugger call', `
  4.times do |n|
    debugger                      # @never
    binding.break                 # @condition
    binding.irb                   # @count
    byebug                        # @log
    [n].each { binding.pry }      # @inBlock
  end
`, async (ruby) => {
  await ruby.breakAt('never', { condition: 'false' });
  await ruby.breakAt('condition', { condition: 'n == 1' });
  await ruby.breakAt('count', { hitCondition: '3' });
  await ruby.breakAt('log', { logMessage: '{n}' });
  await ruby.breakAt('inBlock', { condition: 'false' });
  expect(await valuesAtEachStop(ruby, 'n')).toEqual(['condition 1', 'count 2']);
  expect(ruby.log).toBe('0\n1\n2\n3\n');
});

scenario('a disabled breakpoint silences its line, and deactivation every line', `
  3.times do |n|
    debugger(pre: "puts n")   # @disabled
    binding.irb               # @other
  end
  n = :end                    # @last
  debugger                    # @again
`, async (ruby, project) => {
  const { path, line } = project.at('disabled');
  await ruby.launch();
  await ruby.request('setBreakpoints', {
    source: { path }, breakpoints: [{ line: project.at('last').line }], disabledLines: [line],
  });
  expect(await ruby.start()).toBe('other');
  await ruby.request('bindscope/activateStopCalls', { active: false });
  expect(await ruby.continue()).toBe('last');
  await ruby.request('bindscope/activateStopCalls', { active: true });
  expect(await ruby.walk('continue', 2)).toEqual(['again', 'exited']);
  expect(ruby.stdout).toBe('');
});

scenario('do: runs its commands and goes on, and pre: runs them and stops', `
  def work(price)
    @tax = 2
    debugger(do: "puts price + 1 ;; price *= 2\\np price ;; price + @tax")
    binding.b(do: "info ;; bt 1 ;; missing ;; trace line")
    binding.break(pre: "puts :first", do: "eval puts :second")
    debugger(pre: "puts :on ;; continue")
    price
  end
  start = 1                       # @start
  work(4)                         # @work
  debugger(pre: "puts :stepped")  # @stepped
  debugger(pre: "puts :ran")      # @ran
  debugger(do: "next")
  puts :last                      # @last
`, async (ruby, project) => {
  await ruby.runTo('start');
  expect(await ruby.walk('stepOver', 2)).toEqual(['work', 'stepped']);
  expect(await ruby.walk('continue', 3)).toEqual(['ran', 'last', 'exited']);
  expect(ruby.stdout).toBe('5\n8\nfirst\nsecond\non\nstepped\nran\nlast\n');
  expect(ruby.log.split('\n')).toEqual([
    '=> 8', '=> 10', 'self = main', 'price = 8', '@tax = 2', `#0 Object#work at ${project.path('main.rb')}:4`,
    expect.stringMatching(/^`missing` raised NameError/), expect.stringMatching(/^`trace line` is a command of the debug gem/), '',
  ]);
});

scenario('irb, pry and break on a kept Binding put the console in it', `
  def cellar(wine)
    binding
  end
  red, wine = cellar(:red), :none
  red.irb                                 # @irb
  cellar(:white).pry(quiet: true)         # @pry
  red.break(pre: "wine = :rose")          # @break
  binding.irb(show_code: false)           # @own
  red.tap(&:b)                            # @tap
  puts red.local_variable_get(:wine)      # @last
`, async (ruby) => {
  expect([await ruby.start(), await ruby.evaluate('wine'), await ruby.evaluate('wine', 1)]).toEqual(['irb', ':red', ':none']);
  expect((await ruby.frames()).map(({ name }) => name)).toEqual(['Binding#irb', '<main>']);
  expect((await ruby.scopes())[0].name).toBe('Method cellar');
  expect(await ruby.locals()).toEqual({ wine: ':red' });
  expect([await ruby.continue(), await ruby.evaluate('wine')]).toEqual(['pry', ':white']);
  expect([await ruby.continue(), await ruby.evaluate('wine')]).toEqual(['break', ':rose']);
  expect([await ruby.continue(), await ruby.evaluate('wine')]).toEqual(['own', ':none']);
  expect(await ruby.frames()).toHaveLength(1);
  expect([await ruby.continue(), await ruby.evaluate('wine = :port')]).toEqual(['tap', ':port']);
  expect(await ruby.walk('stepOver', 2)).toEqual(['last', 'exited']);
  expect(ruby.stdout).toBe('port\n');
});

scenario('the stop is where the call is written, whatever passes it on', `
  require "delegate"
  class Gift < SimpleDelegator
    def open(here)
      debugger                        # @simple
      (RUBY_VERSION < "3.2" ? binding : ::Kernel.binding).irb  # @binding
      here                            # @after
    end
  end
  class Box < DelegateClass(Array)
    def open(here) = byebug           # @class
  end
  class Proxy < BasicObject
    def method_missing(name, *arguments)
      here = :missing
      ::Kernel.debugger if name == :unknown  # @missing
      ::Object.new.instance_eval { __send__(name, *arguments) } if name == :debugger
    end
    def open(here)
      debugger                        # @proxy
      unknown
    end
  end
  [Gift.new("a"), Box.new([]), Proxy.new].each_with_index { |thing, index| thing.open(index) }
  here = :top
  send(:debugger)                     # @send
`, async (ruby) => {
  const seen = [];
  for (let place = await ruby.start(); place !== 'exited'; place = await (place === 'binding' ? ruby.stepOver() : ruby.continue())) {
    seen.push(`${place} ${await ruby.evaluate('here')}`);
  }
  expect(seen).toEqual(['simple 0', 'binding 0', 'after 0', 'class 1', 'proxy 2', 'missing :missing', 'send :top']);
});

scenario('the program hears of its own methods alone, and cannot lose Bindscope’s', `
  $heard = []
  class Module
    def method_added(name) = $heard << name
  end
  class << Kernel
    alias earlier_hook method_added
    def method_added(name) = ($heard << :kernel; earlier_hook(name))
  end
  $heard.clear
  module Kernel
    def whisper = nil
    def debugger = puts("the gem")
  end
  class Binding
    def irb = puts("the gem")
  end
  p $heard
  debugger      # @debugger
  binding.irb   # @irb
`, async (ruby) => {
  expect([await ruby.start(), ...await ruby.walk('continue', 2)]).toEqual(['debugger', 'irb', 'exited']);
  expect(ruby.stdout).toBe('[:kernel, :whisper, :kernel, :debugger, :irb]\n');
});

scenario('with pry and the debug gem loaded, their calls on any object stop', `
  require "pry"
  require "debug"
  name = "outside"
  binding.pry        # @binding
  "tea".pry          # @object
  pry                # @bare
  [].debugger        # @public
`, async (ruby) => {
  expect(await valuesAtEachStop(ruby, 'self')).toEqual(['binding main', 'object "tea"', 'bare main', 'public main']);
});
