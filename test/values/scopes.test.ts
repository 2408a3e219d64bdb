import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { scenario } from '../support/scenario';
import { localsByScope, named, previews, scopeOfKind } from './support';

scenario('variables are split by the scope that owns them', `
  class Order
    @@orders = 1
    def total(rows, rate = 2, *rest, key:, &block)
      tax = :outer
      never = 1 if rows.empty?
      rows.each do |row|
        row.each do |item; tax|
          later = item # @stop
        end
      end
      p tax
    end
  end
  Order.new.total([[7]], key: :k) {}
`, async (ruby, project) => {
  await ruby.runTo('stop');
  expect(await localsByScope(ruby)).toEqual({
    'Block |item; tax|': [
      'item = 7 (parameter)', 'tax = nil (block-local, not yet assigned, shadows :4)', 'later = nil (not yet assigned)',
    ],
    'Closure block |row|': ['row = [7] (parameter)'],
    'Closure Order#total': [
      'rows = [[7]] (parameter)', 'rate = 2 (optional parameter)', 'rest = [] (rest parameter)',
      'key = :k (keyword parameter)', 'block = #<Proc main.rb:14> (block parameter)', 'tax = :outer (hidden)',
      'never = nil (not yet assigned)',
    ],
  });
  const scopes = await ruby.scopes();
  expect(scopes.map(({ kind }) => kind)).toEqual(['block', 'block', 'method', 'self', 'globals']);
  expect(scopes[0]).toMatchObject({
    source: { path: project.path('main.rb') }, line: 7, column: 16, endLine: 9, endColumn: 10,
    callerFrameId: await ruby.frameId(1), writerFrameId: await ruby.frameId(2),
  });
  expect(previews(await ruby.variables(scopes[3]))).toEqual({
    'self': '#<Order>', '@@orders': '1', 'Module.nesting': '[Order]', '(block)': 'given, as block',
  });
  expect(await ruby.evaluate('[self, row]', 1)).toBe('[[7], [7]]');

  await ruby.request('setVariable', { variablesReference: scopes[2].variablesReference, name: 'tax', value: ':edited' });
  await ruby.continue();
  expect(ruby.stdout).toBe(':edited\n');
});

scenario('a block says which of its invocations it is', `
  %i[a b c].each do |letter|
    letter # @stop
  end
`, async (ruby) => {
  await ruby.breakAt('stop', { condition: 'letter == :b' });
  await ruby.start();
  expect((await ruby.scopes())[0].detail).toBe('call 2');
  await ruby.nextBlockCall();
  expect((await ruby.scopes())[0].detail).toBe('call 3');
});

scenario('a hidden variable is never taken from another invocation', `
  def make(x, older = nil)
    older&.call(:argument)
    lambda do |x|
      x # @stop
    end
  end
  make(:second, make(:first))
`, async (ruby) => {
  await ruby.runTo('stop');
  expect((await localsByScope(ruby))['Closure make']).toEqual([
    'x = not available: its frame is not on this stack (parameter, hidden)', 'older = nil (optional parameter)',
  ]);
  expect((await ruby.scopes())[0].writerFrameId).toBeUndefined();
});

scenario('class bodies, loops, clauses, evals and crowded lines get the right scopes', `
  def halt
    :here # @halt
  end
  top = 1
  class Box
    size = 2
    for n in [3] do [4].each { halt } end
  end
  begin
    raise "x"
  rescue => error
    [5].each { |a| a }; [6].each { |a| halt }
  end
  eval("made = 7; halt")
`, async (ruby) => {
  const callerScopes = async (frame = 1) => {
    await ruby.runTo('halt');
    return localsByScope(ruby, frame);
  };
  expect(await callerScopes()).toEqual({ 'Block': [], 'Closure class Box': ['size = 2', 'n = 3'] });
  expect(await localsByScope(ruby, 3)).toEqual({ 'Class Box': ['size = 2', 'n = 3'] });
  const top = ['top = 1', 'error = #<RuntimeError: x>'];
  expect(await callerScopes()).toEqual({ 'Block |a|': ['a = 6 (parameter)'], 'Top level': top });
  expect((await ruby.scopes(1))[0].column).toBe(32);
  expect(await localsByScope(ruby, 3)).toEqual({ 'Top level': top });
  expect(await callerScopes()).toEqual({ 'Eval': ['made = 7 (from eval)'], 'Top level': top });
});

scenario("a block that runs with another self says so", `
  class Dsl
    define_method(:made) do
      :here # @defined
    end
  end
  Dsl.new.instance_eval do
    made # @evaled
  end
  [1].each do
    :here # @plain
  end
`, async (ruby) => {
  const marksAt = async (marker) => {
    await ruby.runTo(marker);
    return named(await ruby.variables(await scopeOfKind(ruby, 'self')), 'self').marks;
  };
  expect(await marksAt('evaled')).toMatchObject([{ text: 'set by instance_eval', detail: expect.stringMatching(/self is main/) }]);
  expect(await marksAt('defined')).toMatchObject([{ text: 'set by define_method' }]);
  expect(await marksAt('plain')).toBeUndefined();
});

const PROGRAM = 'café = "né"\n["é"].each { |a| ["ééééééé"].each { |b|\n  b # @stop\n} }\n';
const SAVED_AS = {
  'a BOM and CRLF': Buffer.from(`\uFEFF${PROGRAM.replaceAll('\n', '\r\n')}`),
  'Latin-1': iconv.encode(`# encoding: ISO-8859-1\n${PROGRAM}`, 'latin1'),
};

for (const [form, bytes] of Object.entries(SAVED_AS)) {
  scenario(`a file with ${form} gives the same values, in an empty locale`, { 'main.rb': bytes }, async (ruby, project) => {
    await ruby.runTo('stop');
    const expected = {
      'Block |b|': ['b = "ééééééé" (parameter)'], 'Closure block |a|': ['a = "é" (parameter)'], 'Top level': ['café = "né"'],
    };
    expect(await localsByScope(ruby)).toEqual(expected);
    expect(await ruby.evaluate('café + a')).toBe('"néé"');
    project.write('main.rb', 'edited = true\n');
    expect(await localsByScope(ruby)).toEqual(expected);
  }, { launch: { env: { LANG: null, LC_ALL: 'C' } } });
}

scenario('a name is explained as the parser and the live object see it', `
  class Ghost
    def method_missing(name) = name
    def count = 1
    def report(rows)
      before = count
      count = 2 if false
      rows.each { |count| count }
      count # @stop
    end
  end
  Ghost.new.report([])
`, async (ruby) => {
  await ruby.runTo('stop');
  const explain = async (name, more = {}) => ruby.request('bindscope/explain', { name, frameId: await ruby.frameId(), ...more });
  expect(await explain('count')).toMatchObject({
    kind: 'local',
    summary: '`count` is a local variable of Ghost#report, declared on line 6.',
    reasons: [expect.stringMatching(/whether or not that assignment runs/), expect.stringMatching(/hides the method Ghost#count/)],
  });
  expect(await explain('count', { line: 5, column: 14 })).toMatchObject({
    kind: 'method',
    summary: '`count` is the public method Ghost#count, defined at main.rb:3.',
    reasons: [expect.stringMatching(/has not yet seen the assignment on line 6/)],
  });
  expect((await explain('count', { line: 7, column: 25 })).summary).toMatch(/a parameter of the block \|count\|/);
  expect(await explain('puts')).toMatchObject({ summary: '`puts` is the private method Kernel#puts.' });
  expect(await explain('boo')).toMatchObject({ kind: 'methodMissing', location: { line: 2 } });
  expect(await explain('boo', { frameId: await ruby.frameId(1) })).toMatchObject({ kind: 'undefined' });
  await expect(explain('a + b')).rejects.toThrow('Give one name');
});

scenario('the value that a method returned leads the innermost scope', `
  def inner
    [:answer] # @stop
  end
  def outer
    kept = inner
    kept
  end
  outer
`, async (ruby) => {
  await ruby.runTo('stop');
  await ruby.stepOut();
  expect(await localsByScope(ruby)).toEqual({ 'Method outer': ['(returned) = [:answer]', 'kept = [:answer]'] });
  expect(await localsByScope(ruby, 1)).toEqual({ 'Top level': [] });
});
