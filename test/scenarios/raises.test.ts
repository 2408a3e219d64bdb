import { expect } from 'vitest';
import { scenario } from '../support/scenario';

async function startWith(ruby, filters = ['uncaught']) {
  await ruby.launch();
  await ruby.request('setExceptionBreakpoints', { filters });
  return ruby.start();
}

const names = async (ruby, count) => (await ruby.frames(ruby.threadId, count)).map(({ name }) => name);

scenario('a raise on a nearly full stack leaves the program as it is', `
  def wrapping(n)
    wrapping(n + 1) + 1
  rescue SystemStackError
    raise IOError, "deep"
  end
  def passing(n)
    passing(n + 1) + 1
  rescue Exception
    raise
  end
  def from_c(n)
    [n].each { from_c(n + 1) }
  rescue SystemStackError
    1 / 0
  end
  # Each height of the stack leaves another number of words free at its top.
  def padded(count, &) = count.zero? ? yield : padded(count - 1, &)
  seen = []
  %i[wrapping passing from_c].each do |name|
    Fiber.new do
      12.times do |count|
        padded(count) { send(name, 0) }
      rescue Exception => error
        seen << error.class
      end
    end.resume
  end
  begin
    wrapping(0)
  rescue IOError
    p seen.tally
  end
`, async (ruby) => {
  await ruby.launch();
  await ruby.request('bindscope/setTraceRecording', { events: ['raise'] });
  expect(await startWith(ruby)).toBe('exited');
  expect([ruby.exitCode, ruby.stdout.replaceAll(' ', ''), ruby.log])
    .toEqual([0, '{IOError=>12,SystemStackError=>12,ZeroDivisionError=>12}\n', '']);
});

scenario('a Timeout that falls while an exception is looked at still ends its block', `
  require "timeout"
  expired = 0
  30.times do
    Timeout.timeout(0.003) do
      loop do
        Integer("x")
      rescue ArgumentError
        nil
      end
    end
  rescue Timeout::Error
    expired += 1
  end
  p expired
`, async (ruby) => {
  expect(await startWith(ruby)).toBe('exited');
  expect([ruby.exitCode, ruby.stdout, ruby.stderr]).toEqual([0, '30\n', '']);
});

scenario('an uncaught stack overflow shows the recursion, and says that its variables are gone', `
  def even?(n) = odd?(n + 1)
  def odd?(n)
    even?(n + 1) # @odd
  end
  even?(0)       # @start
`, async (ruby, project) => {
  expect(await startWith(ruby)).toMatch(/odd|main.rb:[12]/);
  expect(ruby.stop).toMatchObject({ reason: 'exception', text: 'SystemStackError: stack level too deep' });
  const frames = await ruby.frames();
  expect(frames.length).toBeGreaterThan(1000);
  expect(frames.slice(1, 5).map(({ name }) => name.replace('Object#', '')).sort())
    .toEqual(['even?', 'even?', 'odd?', 'odd?']);
  expect(frames.at(-1)).toMatchObject({ line: project.at('start').line, source: { path: project.path('main.rb') } });
  const [scope] = await ruby.scopes();
  expect((await ruby.variables(scope))[0].value).toMatch(/only its line/);
  await expect(ruby.evaluate('n')).rejects.toThrow(/only its line/);
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.exitCode, ruby.stderr]).toEqual([1, expect.stringContaining('stack level too deep')]);
});

scenario('an error that is raised where the stack is full still stops', `
  def dig(n)
    dig(n + 1) + 1
  rescue SystemStackError
    raise IOError, "bottom" # @raise
  end
  dig(0)
`, async (ruby) => {
  expect(await startWith(ruby)).toBe('raise');
  expect(ruby.stop.text).toBe('IOError: bottom');
  expect(await ruby.continue()).toBe('exited');
});

scenario('a rescue guards only its own part of a line', `
  def fail_now = raise("outside") # @raise
  total = (Integer("x") rescue 0) + fail_now
`, async (ruby) => {
  expect(await startWith(ruby)).toBe('raise');
  expect(ruby.stop.text).toBe('RuntimeError: outside');
});

scenario('a handled raise makes no object for the frames below its rescue', `
  LISTED = [KeyError, ArgumentError]
  def handle(*classes)
    Integer("x") rescue nil
    begin; raise KeyError; rescue *LISTED; end
    begin; raise KeyError; rescue *classes; end
    begin; raise KeyError; rescue KeyError => e; raise if e.message.empty?; end
    loop { raise StopIteration }
  end
  def objects_at(depth)
    return objects_at(depth - 1) if depth > 0

    handle(KeyError)
    before = GC.stat(:total_allocated_objects)
    handle(KeyError)
    GC.stat(:total_allocated_objects) - before
  end
  objects_at(1)
  p objects_at(2000) - objects_at(200)
`, async (ruby) => {
  expect(await startWith(ruby, ['uncaught', 'serverError'])).toBe('exited');
  expect(Math.abs(Number(ruby.stdout))).toBeLessThan(20);
  expect(ruby.stdout).toMatch(/^-?\d+\n$/);
});

const LIBRARY = `
  module Engine
    class Failed < StandardError; end
    def self.wrap
      yield
    rescue StandardError => error
      complain(error)
    end
    def self.complain(error) = raise(Failed, "wrapped: #{error.message}")
    def self.later
      begin
        yield
      rescue StandardError => error
        @kept = error
      end
    end
    def self.rethrow = raise(@kept)
  end
`;

scenario('an error that a library wraps shows the frames of the first one', {
  'gems/engine-1.0/engine.rb': LIBRARY,
  'main.rb': `
    require_relative "gems/engine-1.0/engine"
    def greet(name)
      name.upcase # @first
    ensure
      name = :cleaned
    end
    Engine.wrap { Engine.wrap { greet(nil) } }
  `,
}, async (ruby) => {
  expect(await startWith(ruby)).toBe('first');
  expect(ruby.stop.text).toMatch(/^Engine::Failed: wrapped: wrapped: undefined method/);
  expect(await ruby.evaluate('name')).toBe('nil');
  expect((await names(ruby, 0)).filter((name) => !name.startsWith('block')))
    .toEqual(['Object#greet', 'Engine.wrap', 'Engine.wrap', '<main>']);
  expect(await ruby.continue()).toBe('exited');
});

scenario('an error that is kept and raised again elsewhere shows both places', {
  'gems/engine-1.0/engine.rb': LIBRARY,
  'main.rb': `
    require_relative "gems/engine-1.0/engine"
    Engine.later { raise "kept" } # @first
    Engine.rethrow
  `,
}, async (ruby) => {
  expect(await startWith(ruby)).toBe('first');
  expect(await names(ruby, 0))
    .toEqual(['block in <main>', 'Engine.later', '(raised again from)', 'Engine.rethrow', '<main>']);
});

scenario('a test stops for any failure, and marks the framework’s frames as subtle', `
  require "minitest/autorun"
  module Picky
    def self.===(_error) = false
  end
  class Ghost
    def method_missing(*) = super
  end
  class OddTest < Minitest::Test
    i_suck_and_my_tests_are_order_dependent!
    def test_a_assertion = assert_equal(1, 2)
    def test_b_doubt
      reason = :picky
      raise "passes" # @doubt
    rescue Picky
      nil
    end
    def test_c_missing
      Ghost.new.boo
    end
    def test_d_overflow = forever
    def forever = forever
    def test_e_other_class
      assert_raises(IOError) do
        raise TypeError # @other
      end
    end
  end
`, async (ruby) => {
  await startWith(ruby);
  const frames = await ruby.frames();
  const chosen = frames.findIndex(({ presentationHint }) => presentationHint !== 'subtle');
  expect([chosen > 0, frames[chosen].name]).toEqual([true, 'OddTest#test_a_assertion']);
  expect(await ruby.continue()).toBe('doubt');
  expect([ruby.stop.description, await ruby.evaluate('reason')]).toEqual(['Test failed', ':picky']);
  await ruby.continue();
  expect(ruby.stop.text).toMatch(/^NoMethodError.*boo/);
  await ruby.continue();
  expect([ruby.stop.description, ruby.stop.text]).toEqual(['Test failed', 'SystemStackError: stack level too deep']);
  expect(await ruby.walk('continue', 2)).toEqual(['other', 'exited']);
  expect(ruby.stdout).toContain('2 failures, 3 errors');
});
