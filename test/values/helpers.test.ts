import { expect } from 'vitest';
import { scenario } from '../support/scenario';

scenario('the helpers work in a program that requires them', String.raw`
  require "bindscope"
  def peek(depth) = Binding.of_caller(depth).local_variable_get(:level)
  def middle
    level = :middle
    raise "x"
  rescue
    p [peek(1), peek(2), binding.of_caller(1).local_variable_get(:level), binding.callers.size]
    Binding.of_caller { |theirs| theirs.local_variable_set(:level, :changed) }
  end
  level = :top
  middle
  p level, (Binding.of_caller(9) rescue $!.message)

  a = [1, 2, 3]
  held = BasicObject.new
  ref("a[2]").value = held
  ref(:@field).value = ref { :level }.value
  p a[2].equal?(held), @field, (ref(:nope) rescue $!.class), (ref("1 + 1") rescue $!.class)

  first = second = "same"
  write_pair(first); write_pair second
  [0].each { write_pair(second) }; write_pair(first)
  write_pair(
    first.size + [1].sum
  )
  peval("first * 2")
  peval { second.upcase }

  p (local(:first) { first = 1 } rescue $!.class)
  p local(:fresh) { fresh = 5 }, local(:x) { |x| x + 1 }.call(1)
  x = :outer
  p scope { |x, y = 2, z = (y * 3)| [x, y, z] }, x
`, async (ruby) => {
  expect(await ruby.start()).toBe('exited');
  expect(ruby.stderr).toBe('');
  expect(ruby.stdout.split('\n')).toEqual([
    '[:middle, :top, :top, 2]', ':changed', '"No such frame, gone beyond end of stack!"',
    'true', ':changed', 'NameError', 'ArgumentError',
    'first: "same"', 'second: "same"', 'second: "same"', 'first: "same"', 'first.size + [1].sum: 5',
    'first * 2 => "samesame"', 'second.upcase => "SAME"',
    'NameError', '5', '2', '[nil, 2, 6]', ':outer', '',
  ]);
});

scenario('the console has the helpers, and the program does not', `
  def scope = :the_programs_own
  def inner(a)
    a # @stop
  end
  def outer(b) = inner(b + 1)
  c = 1
  outer(c)
  p c, respond_to?(:ref, true), Binding.respond_to?(:of_caller), binding.respond_to?(:callers)
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.evaluate('Binding.of_caller.local_variables')).toBe('[:b]');
  expect(await ruby.evaluate('binding.of_caller(1).local_variable_get(:c)', 1)).toBe('1');
  expect(await ruby.evaluate('scope')).toBe(':the_programs_own');
  expect(await ruby.evaluate('BasicObject.new.instance_eval { ref(:a).value }')).toBe('2');
  await ruby.evaluate('ref(:c).value = 9', 2);
  await ruby.evaluate('write_pair(a); write_pair(a + 1); peval { a * 2 }');
  await ruby.continue();
  expect(ruby.stdout).toBe('a: 2\na + 1: 3\na * 2 => 4\n9\nfalse\nfalse\nfalse\n');
});

scenario('the helpers can be required under Bundler', {
  'Gemfile': '',
  'main.rb': 'require "bindscope"\nanswer = 42\nwrite_pair(answer)\n',
}, async (ruby) => {
  expect(await ruby.start({ command: ['bundle', 'exec', 'ruby', 'main.rb'] })).toBe('exited');
  expect(ruby.stdout).toBe('answer: 42\n');
}, { engines: ['installed'] });

scenario('the helpers work in a run without debugging', `
  require "bindscope"
  def peek = Binding.of_caller.local_variable_get(:answer)
  answer = 42
  p peek
`, async (ruby) => {
  expect(await ruby.start({ noDebug: true })).toBe('exited');
  expect([ruby.stdout, ruby.stderr]).toEqual(['42\n', '']);
});
