import { expect } from 'vitest';
import { scenario } from '../support/scenario';
import { localsByScope, named, open, previews, scopeOfKind, valueOf } from './support';

scenario("the console changes any frame's locals, and keeps its own to itself", `
  def inner(n)
    n # @stop
  end
  def outer
    total = 1
    inner(total)
    p total, local_variables # @after
  end
  outer
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.evaluate('total += 41', 1)).toBe('42');
  expect(await ruby.evaluate('mine = _ + 1', 1)).toBe('43');
  expect(await ruby.evaluate('[mine, _]', 1)).toBe('[43, 43]');
  expect(await localsByScope(ruby, 1)).toEqual({ 'Method outer': ['total = 42', 'mine = 43 (from console)'] });
  await ruby.evaluate('watched = 1', 0, 'watch');
  expect(await ruby.locals()).toEqual({ n: '1' });

  await ruby.runTo('after');
  await expect(ruby.evaluate('mine')).rejects.toThrow(/^NameError: undefined local variable or method .mine'/);
  await ruby.continue();
  expect(ruby.stdout).toBe('42\n[:total]\n');
});

scenario('however an evaluation ends, the stop is kept', `
  def deep = deep
  def work
    catch(:out) do
      [1].each do |_|
        puts "went on" # @stop
      end
    end
  end
  work
`, async (ruby) => {
  await ruby.runTo('stop');
  const failures = {
    '1 +': /^SyntaxError: /,
    'raise IOError, "{boom}"': /^IOError: \{boom\}$/,
    'raise Exception': /^Exception: Exception$/,
    'raise Class.new(StandardError) { def message = raise }, "kept"': /: kept$/,
    'exit 3': /^SystemExit: exit/,
    'throw :out': /^LocalJumpError: /,
    'throw :nowhere': /^UncaughtThrowError: uncaught throw :nowhere/,
    'return 1': /^LocalJumpError: /,
    'break': /^SyntaxError: /,
    'deep': /^SystemStackError: /,
  };
  for (const [source, message] of Object.entries(failures)) {
    await expect(ruby.evaluate(source), source).rejects.toThrow(message);
  }
  expect(await ruby.evaluate('_')).toBe('1');

  const frameId = await ruby.frameId();
  const endless = ruby.request('evaluate', { expression: 'puts "began"; $stdout.flush; loop { 1 rescue 0 }', frameId });
  const cancelled = expect(endless).rejects.toThrow('cancelled');
  const requestId = ruby.dap.lastSeq;
  await ruby.printed('began');
  await ruby.request('cancel', { requestId });
  await cancelled;

  expect(await ruby.continue()).toBe('exited');
  expect([ruby.stdout, ruby.exitCode]).toEqual(['began\nwent on\n', 0]);
});

scenario('numbered parameters show and evaluate', `
  [[3, 4]].each do
    sum = _1 + _2 # @stop
  end
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.locals()).toEqual({ _1: '3', _2: '4', sum: 'nil' });
  expect(await ruby.evaluate('x = _1 * _2')).toBe('12');
  expect(await ruby.evaluate('["_1 #{_1}", [9].map { _1 }]')).toBe('["_1 3", [9]]');
  expect(await ruby.evaluate('_2', 0, 'hover')).toBe('4');
});

scenario('it shows and evaluates', `
  [5].each do
    Integer("x")
  rescue ArgumentError
    p it # @stop
  end
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await localsByScope(ruby)).toMatchObject({ Block: ['it = 5 (implicit parameter)'] });
  expect(await ruby.evaluate('[it + 1, [7].map { |n| n + it }]')).toBe('[6, [12]]');
}, { engines: ['embedded'] });

scenario("globals are the frame's own, and reading them disturbs nothing", `
  $VERBOSE = true
  $mine = :set
  def work
    $_ = "last line"
    "abc" =~ /(b)/
    raise "boom"
  rescue
    p $1, ARGV, $VERBOSE # @stop
  end
  work
`, async (ruby) => {
  await ruby.runTo('stop');
  const globals = await scopeOfKind(ruby, 'globals');
  expect(globals.expensive).toBe(true);
  expect(previews(await ruby.variables(globals))).toMatchObject({
    '$mine': ':set', '$!': '#<RuntimeError: boom>', '$~': '#<MatchData "b">', '$_': '"last line"', '$VERBOSE': 'true',
  });
  expect(await ruby.evaluate('[$!.message, $1]')).toBe('["boom", "b"]');
  await ruby.evaluate('"xyz" =~ /(y)/', 0, 'watch');
  await ruby.continue();
  expect([ruby.stdout, ruby.stderr]).toEqual(['"b"\n["no-such-file"]\ntrue\n', '']);
}, { launch: { args: ['no-such-file'] } });

scenario('hovering and completing read what they can without running code', `
  module Shop
    TAX = 7
    autoload :Lazy, "./no_such_file"
    class Till
      attr_reader :drawer
      def initialize = @drawer = Struct.new(:coins).new(3)
      def launch = puts("ran")
      def count(total_due)
        total_due # @stop
      end
    end
  end
  Shop::Till.new.count(5)
`, async (ruby) => {
  await ruby.runTo('stop');
  const hover = (source) => ruby.evaluate(source, 0, 'hover');
  expect(await Promise.all(['total_due', 'TAX', 'Shop::TAX', '@drawer.coins', 'drawer.coins'].map(hover)))
    .toEqual(['5', '7', '7', '3', '3']);
  for (const source of ['launch', 'self.launch', 'launch()', 'total_due = 1', 'Lazy', '"#{launch}"', 'exit']) {
    await expect(hover(source), source).rejects.toThrow(/never runs code|not loaded yet/);
  }

  const frameId = await ruby.frameId();
  const complete = async (text) => (await ruby.request('completions', { text, column: text.length + 1, frameId })).targets;
  const labels = async (text) => (await complete(text)).map(({ label }) => label);
  expect(await complete('1 + total_')).toEqual([{ label: 'total_due', type: 'variable', start: 5, length: 6 }]);
  expect(await labels('lau')).toEqual(['launch']);
  expect(await labels('@dr')).toEqual(['@drawer']);
  expect(await labels('drawer.coi')).toEqual(['coins', 'coins=']);
  expect(await labels('Shop::T')).toEqual(['TAX', 'Till']);
  expect(await labels('"a".upc')).toEqual(['upcase', 'upcase!']);
  expect(await labels('launch.to_')).toEqual([]);
  await ruby.continue();
  expect(ruby.stdout).toBe('');
});

scenario('any variable can be given any expression, and changes are marked', `
  Pair = Struct.new(:left)
  @name = "old"
  count, same, long = 1, :same, Array.new(80, 0)
  nest = { list: [1, 2], pair: Pair.new(0), frozen: [0].freeze }
  long[79] = count += 1 # @stop
  p count, @name, nest.values_at(:list, :pair), $flag # @after
`, async (ruby) => {
  await ruby.runTo('stop');
  const [top] = await ruby.scopes();
  const set = async (parent, name, value) =>
    (await ruby.request('setVariable', { variablesReference: parent.variablesReference, name, value })).value;
  const list = await open(ruby, top, 'nest', ':list');
  expect(list.evaluateName).toBe('nest[:list]');
  expect(await set(top, 'count', 'nest.size * 10')).toBe('30');
  await set(list, '1', 'same');
  await set(await open(ruby, top, 'nest', ':pair'), 'left', '"l"');
  await set(await scopeOfKind(ruby, 'self'), '@name', '@name.upcase');
  await ruby.request('setExpression', { expression: '$flag', value: 'true # why not', frameId: await ruby.frameId() });
  await expect(set(await open(ruby, top, 'nest', ':frozen'), '0', '1')).rejects.toThrow(/^FrozenError: /);
  await expect(set(top, 'count', 'nope')).rejects.toThrow(/^NameError: /);
  await ruby.variables(top);
  await valueOf(ruby, 'count * 2');

  await ruby.runTo('after');
  const variables = await ruby.variables((await ruby.scopes())[0]);
  expect(variables.filter(({ changed }) => changed).map(({ name }) => name)).toEqual(['count', 'long']);
  expect(named(variables, 'count').value).toBe('31');
  expect(await valueOf(ruby, 'count * 2')).toMatchObject({ result: '62', changed: true });
  await expect(ruby.variables(top)).rejects.toThrow(/no value \d+ at this stop/);
  await ruby.continue();
  expect(ruby.stdout).toBe('31\n"OLD"\n[[1, :same], #<struct Pair left="l">]\ntrue\n');
});
