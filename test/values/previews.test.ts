import { expect } from 'vitest';
import { scenario } from '../support/scenario';
import { childrenOf, named, open, previews, scopeOfKind, valueOf } from './support';

scenario('values read as a Rubyist expects', String.raw`
  require "set"
  require "date"
  Point = Struct.new(:x, :y)
  class Node; attr_accessor :next; end
  ring = Node.new.tap { |node| node.next = node }
  list = [1].tap { |items| items << items }
  failure = (begin; raise "inner"; rescue; raise ArgumentError, "outer"; end rescue $!)
  :done # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  const shown = {
    'nil': 'nil',
    '[true, 1.5, 2**70, 3r / 4, 1 - 2i]': '[true, 1.5, 1180591620717411303424, (3/4), (1-2i)]',
    '[:a, :"b c", :[]=, :é, :a?]': '[:a, :"b c", :[]=, :é, :a?]',
    '{ a: 1, "b" => [nil], 3 => {} }': '{a: 1, "b" => [nil], 3 => {}}',
    'Point.new(1, "y")': '#<struct Point x=1, y="y">',
    'Set[1, :b]': 'Set[1, :b]',
    '[1..2, 1...2, (1..), ("a".."c"), nil..nil]': '[1..2, 1...2, 1.., "a".."c", nil..nil]',
    'Time.utc(2020, 1, 2, 3, 4, 5.5r)': '2020-01-02 03:04:05.5 UTC',
    'Time.new(2020, 1, 2, 3, 4, 0, "+02:00")': '2020-01-02 03:04:00 +0200',
    'Date.new(2020, 1, 2)': '#<Date: 2020-01-02>',
    '%r{a/b}i': String.raw`/a\/b/i`,
    'failure': '#<ArgumentError: outer>',
    '[BasicObject.new, Comparable, Class.new, self]': '[#<BasicObject>, Comparable, #<anonymous class>, main]',
    '[Time.allocate, Regexp.allocate]': '[#<Time>, #<Regexp>]',
    'IOError.new("kept").freeze': '#<IOError: kept>',
    '(throw :up rescue $!)': '#<UncaughtThrowError: uncaught throw :up>',
    '1.step(10, 3)': '(1..10).step(3)',
    'ring': '#<Node @next=#<Node ...>>',
    'list': '[1, [...]]',
    '10**100_000': '#<Integer of 332193 bits>',
    [String.raw`"\e[2J\n\u0000\u202e\#{} \"é😀\\"`]: String.raw`"\e[2J\n\u0000\u202E\#{} \"é😀\\"`,
    [String.raw`"\xFF\x00ok".b`]: String.raw`"\xFF\x00ok"`,
    [String.raw`"caf\xE9"`]: String.raw`"caf\xE9"`,
    '"café".encode("ISO-8859-1")': '"café"',
    '"日本".encode("UTF-16LE")': '"日本"',
    [String.raw`RuntimeError.new("\e]0;x\a")`]: String.raw`#<RuntimeError: \e]0;x\a>`,
  };
  for (const [source, preview] of Object.entries(shown)) expect(await ruby.evaluate(source), source).toBe(preview);
  // Ruby 3.3 words this one itself, with a backtick.
  expect(await ruby.evaluate('(nil.nope rescue $!)')).toMatch(/^#<NoMethodError: undefined method [`']nope' for nil>$/);

  expect(await childrenOf(ruby, 'Point.new(1, 2)')).toEqual({ x: '1', y: '2' });
  expect(await childrenOf(ruby, 'Set[:a, :b]')).toEqual({ 0: ':a', 1: ':b' });
  expect(await childrenOf(ruby, 'Hash.new(0).update(a: 1)')).toEqual({ ':a': '1', 'default': '0' });
  expect(await childrenOf(ruby, '"é".encode("ISO-8859-1")')).toEqual({ encoding: '#<Encoding:ISO-8859-1>', bytesize: '1' });
  expect(await childrenOf(ruby, 'failure')).toMatchObject({ message: '"outer"', cause: '#<RuntimeError: inner>' });
  expect(await open(ruby, await valueOf(ruby, 'ring'), '@next', '@next')).toMatchObject({ type: 'Node' });
  expect((await valueOf(ruby, '"plain"')).variablesReference).toBe(0);
});

scenario('Data shows its members', `
  Size = Data.define(:width, :height)
  size = Size.new(1, 2)
  :done # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.evaluate('size')).toBe('#<data Size width=1, height=2>');
  expect(await childrenOf(ruby, 'size')).toEqual({ width: '1', height: '2' });
}, { engines: ['embedded'] });

scenario('huge values show at once, and page at any offset', `
  array = (0...1_000_000).to_a
  table = array.tally.update(999_998 => :near, 999_999 => :last)
  text = "é" * 50_000_000
  :done # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  const locals = await ruby.variables((await ruby.scopes())[0]);
  const [array, table, text] = ['array', 'table', 'text'].map((name) => named(locals, name));
  expect(array).toMatchObject({ value: expect.stringMatching(/^\[0, 1, .*, …\] \(1000000 items\)$/), indexedVariables: 1e6 });
  expect(text.value).toBe(`"${'é'.repeat(60)}…" (100000000 bytes)`);

  const lastPage = { filter: 'indexed', start: 999_998, count: 100 };
  expect(previews(await ruby.variables(array, lastPage))).toEqual({ 999998: '999998', 999999: '999999' });
  expect(previews(await ruby.variables(table, lastPage))).toEqual({ 999998: ':near', 999999: ':last' });
  expect(await ruby.variables(table, { filter: 'named' })).toEqual([]);
  expect((await ruby.variables(text, { start: 499_999, count: 1 }))[0].value).toBe(`"${'é'.repeat(100)}"`);

  await ruby.evaluate('table[999_999] = :changed');
  expect(previews(await ruby.variables(table, lastPage))[999999]).toBe(':changed');

  const unpaged = await ruby.variables(table);
  expect(unpaged).toHaveLength(200);
  const deepest = await open(ruby, table, '[990000…999999]', '[999900…999999]', '999998');
  expect(deepest.value).toBe(':near');
});

scenario("showing values runs none of the program's code", `
  require "set"
  class Spy; def initialize = @secret = [1, "two", { three: 3..4 }]; end
  class Blank < BasicObject; def initialize = @hidden = 1; end
  class Loud < StandardError; def message = $calls << :message; end
  class Bag < Array; end
  $calls = []
  spy, blank, bag, pair = Spy.new, Blank.new, Bag[1, 2], Struct.new(:left).new(:l)
  values = [spy, blank, bag, pair, Set[1], { spy => 1 }, Loud.new("plain"), Loud.new(spy), (spy.nope rescue $!),
            Time.at(0).utc, 1.5, 2**80, :name, Spy, spy.method(:then), -> { spy }]
  names = %i[inspect to_s class == hash size each respond_to? respond_to_missing? method_missing instance_variables
             to_str to_ary name is_a? nil?]
  owners = [Spy, Blank, Bag, Loud, Object, Array, Hash, String, Symbol, Integer, Float, Struct, Set, Range, Time,
            Exception, Proc, Method, Spy.singleton_class]
  $VERBOSE = nil
  owners.product(names).map do |owner, name|
    next if name.equal?(:name) && [Symbol, Method].any? { |core| core.equal?(owner) }
    next unless owner.method_defined?(name) || owner.private_method_defined?(name)

    original = owner.instance_method(name)
    owner.define_method(name) do |*args, &block|
      $calls << [name, ::Kernel.caller(1, 1)[0]] if $watching
      original.bind_call(self, *args, &block)
    end
  end
  $watching = true
  :done # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  const expand = async (parent, depth) => {
    const children = parent.variablesReference && depth > 0 ? await ruby.variables(parent) : [];
    for (const child of children.slice(0, 16)) await expand(child, depth - 1);
  };
  await expand(await valueOf(ruby, 'values', { context: 'hover' }), 2);
  await expand(await scopeOfKind(ruby, 'self'), 1);
  await expand(await scopeOfKind(ruby, 'globals'), 1);
  await ruby.request('completions', { text: 'spy.in', column: 7, frameId: await ruby.frameId() });
  await ruby.request('bindscope/explain', { name: 'nope', frameId: await ruby.frameId() });
  await ruby.request('bindscope/diagram', { threadId: ruby.threadId });

  expect(await ruby.locals()).toMatchObject({
    spy: '#<Spy @secret=[1, "two", {three: 3..4}]>', blank: '#<Blank @hidden=1>', bag: '[1, 2]', pair: '#<struct left=:l>',
  });
  expect(await childrenOf(ruby, 'values')).toMatchObject({
    6: '#<Loud: plain>', 8: "#<NoMethodError: undefined method 'nope' for an instance of Spy>",
  });
  expect(await ruby.evaluate('$watching = false; $calls.uniq', 0, 'clipboard')).toBe('[]');
});

scenario("a value's own inspect is called on request, and can be cancelled", String.raw`
  class Neat; def inspect = "neat\n\e[2J"; end
  class Endless; def inspect = (puts "began"; $stdout.flush; loop {}); end
  :done # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  const inspect = async (source) => ({ valueId: (await valueOf(ruby, source)).valueId });
  expect(await ruby.request('bindscope/inspect', await inspect('Neat.new'))).toEqual({ text: 'neat\n\\e[2J' });

  const endless = expect(ruby.request('bindscope/inspect', await inspect('Endless.new'))).rejects.toThrow('cancelled');
  const requestId = ruby.dap.lastSeq;
  await ruby.printed('began');
  await ruby.request('cancel', { requestId });
  await endless;
  expect(await ruby.evaluate('1 + 1')).toBe('2');
});
