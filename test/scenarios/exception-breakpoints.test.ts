import { expect } from 'vitest';
import { scenario } from '../support/scenario';

async function startWith(ruby, filters, filterOptions = []) {
  await ruby.launch();
  await ruby.request('setExceptionBreakpoints', { filters, filterOptions });
  return ruby.start();
}

scenario('an uncaught exception stops at its raise, before any ensure', `
  def share(total, people)
    stage = [:dividing]
    total / people          # @divide
  rescue ArgumentError, Errno::ENOENT
    0
  ensure
    stage << :cleaned
    puts "ensure"
  end
  Integer("x") rescue nil
  Float(Object.new, exception: false)
  numbers = [1].each
  loop { numbers.next }
  begin
    require "no/such/library"
  rescue LoadError
  end
  [2, 0].each { |people| share(10, people) }
`, async (ruby) => {
  expect(await startWith(ruby, ['uncaught'])).toBe('divide');
  expect(ruby.stop).toMatchObject({ reason: 'exception', text: 'ZeroDivisionError: divided by 0' });
  expect(await ruby.request('exceptionInfo', { threadId: 1 })).toMatchObject({
    exceptionId: 'ZeroDivisionError', description: 'divided by 0', breakMode: 'unhandled',
  });
  expect((await ruby.frames())[0].name).toBe('Object#share');
  expect(await ruby.evaluate('[stage, people]')).toBe('[[:dividing], 0]');
  expect(await ruby.evaluate('[$!.message, $!.cause, $@.size]')).toBe('["divided by 0", nil, 5]');
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.exitCode, ruby.stdout]).toEqual([1, 'ensure\nensure\n']);
  expect(ruby.stderr).toContain('divided by 0 (ZeroDivisionError)');
});

scenario('an exception that is rescued and raised again shows its first raise', `
  def load_settings
    stage = :reading
    raise KeyError, "no port"  # @raise
  ensure
    stage = :closed
  end
  begin
    load_settings
  rescue => error
    raise
  end
`, async (ruby) => {
  expect(await startWith(ruby, ['uncaught'])).toBe('raise');
  expect(await ruby.evaluate('stage')).toBe(':reading');
  expect(await ruby.stepOver()).toBe('exited');
  expect(ruby.exitCode).toBe(1);
});

scenario('an exception that passes a clause it might have matched still stops', `
  TOLERATED = [IOError]
  def attempt(try)
    Fiber.new { raise "try #{try}" }.resume   # @raise
  rescue *TOLERATED
    nil
  end
  attempt(1)
`, async (ruby) => {
  expect(await startWith(ruby, ['uncaught'])).toBe('raise');
  expect(await ruby.evaluate('try')).toBe('1');
  expect(await ruby.continue()).toBe('exited');
});

scenario('a raise inside a rescue clause stops there, with its cause', `
  begin
    raise IOError, "first"
  rescue StandardError => error
    raise ArgumentError, "second"  # @wrap
  ensure
    error = nil
  end
`, async (ruby) => {
  expect(await startWith(ruby, ['uncaught'])).toBe('wrap');
  expect(await ruby.evaluate('error.message')).toBe('"first"');
  const { details } = await ruby.request('exceptionInfo', { threadId: 1 });
  expect(details.innerException[0]).toMatchObject({ typeName: 'IOError', message: 'first' });
});

scenario('exit is no error', `
  begin
    raise "handled"
  rescue RuntimeError
    exit 3
  end
`, async (ruby) => {
  expect(await startWith(ruby, ['uncaught'], [{ filterId: 'raised', condition: '!RuntimeError' }])).toBe('exited');
  expect(ruby.exitCode).toBe(3);
});

scenario('raised exceptions are filtered by class and to the user’s code', `
  require "fileutils"
  FileUtils.rm_f("missing")
  File.read("missing") rescue nil       # @read
  (raise ArgumentError) rescue nil
  begin
    { a: 1 }.fetch(:b)                  # @fetch
  rescue KeyError
    puts "rescued"                      # @rescued
  end
`, async (ruby) => {
  expect(await startWith(ruby, [], [{ filterId: 'raised', condition: 'IndexError, SystemCallError' }])).toBe('read');
  expect(await ruby.continue()).toBe('fetch');
  expect(await ruby.stepOver()).toBe('rescued');
  expect(await ruby.continue()).toBe('exited');
});

scenario('a failing minitest test stops like an uncaught exception', `
  require "minitest/autorun"
  class SumTest < Minitest::Test
    i_suck_and_my_tests_are_order_dependent!
    def test_a_expected
      assert_raises(ZeroDivisionError) { 1 / 0 }
      skip
    end
    def test_b_wrong
      sum = 1 + 1
      assert_equal 3, sum   # @assert
    end
    def test_c_broken
      nil.upcase            # @broken
    end
  end
`, async (ruby) => {
  await startWith(ruby, ['uncaught']);
  expect(ruby.stop.description).toBe('Test failed');
  expect(await ruby.evaluate('sum', 'SumTest#test_b_wrong')).toBe('2');
  expect(await ruby.walk('continue', 2)).toEqual(['broken', 'exited']);
  expect(ruby.stdout).toContain('1 failures, 1 errors, 1 skips');
});

scenario('a failing test-unit test stops too', `
  require "test/unit"
  class SumTest < Test::Unit::TestCase
    def test_a_expected
      assert_raise(ZeroDivisionError) { 1 / 0 }
      omit
    end
    def test_b_wrong
      assert_equal 3, 1 + 1   # @assert
    end
    def test_c_broken
      nil.upcase              # @broken
    end
  end
`, async (ruby) => {
  await startWith(ruby, ['uncaught']);
  expect(await ruby.evaluate('method_name', 'SumTest#test_b_wrong')).toBe('"test_b_wrong"');
  expect(await ruby.walk('continue', 2)).toEqual(['broken', 'exited']);
  expect(ruby.stdout).toContain('1 failures, 1 errors, 0 pendings, 1 omissions');
});

scenario('each kind of NameError is reported in its own words, and reaches its rescue clause', `
  class Shelf
    def inspect = raise("inspect was called")
    def top = super
  end
  [-> { Class.new { undef nope } }, -> { Shelf::Nope }, -> { Shelf.class_variable_get("@@nope") }, -> { Shelf.new.top },
   -> { Shelf.new.remove_instance_variable(:@nope) }, -> { binding.local_variable_get(:nope) }].each do |mistake|
    mistake.call
  rescue NameError
    print "."
  end
`, async (ruby) => {
  await startWith(ruby, ['raised']);
  for (const wording of [
    /undefined method .nope' for class/, /uninitialized constant Shelf::Nope/, /uninitialized class variable @@nope/,
    /no superclass method .top' for an instance of Shelf/, /instance variable @nope not defined/,
    /local variable .nope' is not defined/,
  ]) {
    expect(ruby.stop.text).toMatch(wording);
    await ruby.continue();
  }
  expect([ruby.exitCode, ruby.stdout]).toEqual([0, '......']);
});
