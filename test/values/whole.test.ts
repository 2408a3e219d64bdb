import { expect } from 'vitest';
import { scenario } from '../support/scenario';
import { childrenOf, localsByScope, named, valueOf, wrongEvaluateNames } from './support';

scenario('arguments show even where they have no names', `
  def last((first, *), _, _)
    [[[1, 2], 3]].each do |(a, b), *|
      a # @stop
    end
  end
  def bare(named, *, **, &)
    [0].each { last([7, 8, 9], :one, :two) }
  end
  def some(lead, ...) = bare(lead, ...)
  def all(...)
    some(...)
  end
  class_eval = "def built(*) = all(1, 2, 3, key: 4, &:upcase)"
  Object.class_eval(class_eval)
  built(:unseen)
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await localsByScope(ruby)).toEqual({
    'Block |(a, b), *|': ['a = 1 (parameter)', 'b = 2 (parameter)', '(parameter 1) = [1, 2] (parameter)', '* = [3] (rest parameter)'],
    'Closure last': ['first = 7 (parameter)', '_ = :one (parameter)', '(parameter 1) = [7, 8, 9] (parameter)', '(parameter 3) = :two (parameter)'],
  });
  const passed = { '*': '[2, 3]', '**': '{key: 4}', '&': expect.stringContaining('&:upcase') };
  expect(await ruby.locals('block in Object#bare')).toEqual({ named: '1', ...passed });
  expect(await ruby.locals('Object#some')).toEqual({ lead: '1', ...passed });
  expect(await ruby.locals('Object#all')).toEqual({ ...passed, '*': '[1, 2, 3]' });
  expect(await ruby.locals('Object#built')).toEqual({ '*': '[:unseen]' });
  for (const frame of ['block in Object#bare', 'Object#some', 'Object#all']) {
    for (const scope of (await ruby.scopes(frame)).slice(0, -2)) {
      expect(await wrongEvaluateNames(ruby, scope, 1, frame), frame).toEqual([]);
    }
  }
  expect(await ruby.continue()).toBe('exited');
});

scenario('every evaluateName gives its value, and a copy is whole', String.raw`
  require "set"
  class Blank < BasicObject; def initialize = @inner = [1]; end
  class Shifted < Array; def [](_) = :wrong; end
  class Loose < Hash; def [](_) = :wrong; def values = []; end
  class Worded < StandardError; def message = "another"; end
  Odd = Struct.new(:"two words", :end, :masked) { def masked = :wrong }
  def show(if:, binding: nil, self: 3)
    keys = { "\xFF".b => 1, "é".encode("ISO-8859-1") => 2, 1.5 => 3, :"a b" => 4, [1] => 5, "k" * 200 => 6, 2**200 => 7 }
    odd = [Blank.new, Shifted[:right], Loose[a: 1, [] => 2], Odd.new(1, 2, 3), Set[:member], Worded.new("raised"),
           {}.compare_by_identity.tap { _1[+"same"] = 1 }, /(?<word>\w+)/.match("hi"), ({}.fetch(:gone) rescue $!)]
    deep = (1..3000).inject([]) { |inner, _| [inner] }
    loop = { list: [[[[[[:bottom]]]]]] }.tap { _1[:again] = _1 }
    p ::Kernel.binding.local_variable_get(:if) # @stop
  end
  show(if: :ready)
`, async (ruby) => {
  await ruby.runTo('stop');
  const [scope] = await ruby.scopes();
  expect(await wrongEvaluateNames(ruby, scope, 3)).toEqual([]);
  expect(await wrongEvaluateNames(ruby, await valueOf(ruby, '1..2'), 1)).toEqual([]);
  const locals = await ruby.variables(scope);
  expect((await ruby.variables(named(locals, 'keys'))).filter(({ evaluateName }) => !evaluateName)).toEqual([]);
  expect(await childrenOf(ruby, 'odd.last')).toMatchObject({ key: ':gone', receiver: '{}' });

  const copy = (source) => ruby.evaluate(source, 0, 'clipboard');
  expect(await copy('loop')).toBe('{list: [[[[[[:bottom]]]]]], again: {...}}');
  expect(await copy('deep')).toBe('['.repeat(3001) + ']'.repeat(3001));
  expect(await copy('["x" * 200_000, 10**7000]')).toBe(`["${'x'.repeat(200_000)}", 1${'0'.repeat(7000)}]`);
  expect(await copy('[7] * 50_000')).toBe(`[${Array(50_000).fill(7).join(', ')}]`);
  expect((await copy('"x" * 10_000_001')).slice(-20)).toBe('x…" (10000001 bytes)');
  const many = 'Object.new.tap { |o| 10_002.times { o.instance_variable_set("@v#{_1}", 0) } }';
  expect((await ruby.variables(await valueOf(ruby, many))).at(-1).value).toBe('2 more, too many to list');

  const { evaluateName: expression } = named(locals, 'if');
  expect(await ruby.evaluate(expression, 0, 'hover')).toBe(':ready');
  await ruby.request('setExpression', { expression, value: ':set', frameId: await ruby.frameId() });
  await ruby.continue();
  expect(ruby.stdout).toBe(':set\n');
});
