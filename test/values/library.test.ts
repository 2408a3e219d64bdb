import { expect } from 'vitest';
import { scenario } from '../support/scenario';
import { childrenOf, methodsRunToShow, named, previews, scopeOfKind, valueOf, wrongEvaluateNames } from './support';

scenario("the standard library's values can be read, without any of their Ruby running", `
  %w[stringio strscan pathname uri ostruct delegate date].each { require _1 }
  class Label < SimpleDelegator
    def initialize(target) = (super; @style = :bold)
    def size = 0
  end
  class Cart
    def initialize = (@_cache = {}; @lines = [{ sku: "tea" }]; @owner = OpenStruct.new(name: "Ada"))
    def lines = @lines
    def owner = @owner ||= raise
    def later = @later ||= raise
    def check
      values = [StringIO.new("some text").tap(&:getc), StringScanner.new("ab").tap(&:getch), Pathname("/tmp/a b"),
                URI("https://ada@example.test:8443/a?b=1#c"), URI("http://example.test/"), URI("mailto:ada@example.test"),
                @owner, Label.new([1, 2]), DateTime.new(2020, 1, 2, 3), Queue.new([1]), [1].each, Pathname.allocate]
      label, key = values[7], :sku
      values # @stop
    end
  end
  Cart.new.check
`, async (ruby) => {
  await ruby.runTo('stop');
  const values = await valueOf(ruby, 'values');
  expect(Object.values(previews(await ruby.variables(values)))).toEqual([
    '#<StringIO string: "some text", pos: 1, closed?: false>', '#<StringScanner string: "ab", pos: 1, matched: "a">',
    '#<Pathname:/tmp/a b>', '#<URI::HTTPS https://ada@example.test:8443/a?b=1#c>', '#<URI::HTTP http://example.test/>',
    '#<URI::MailTo mailto:ada@example.test>', '#<OpenStruct name="Ada">', '#<Label of [1, 2] @style=:bold>',
    '#<DateTime: 2020-01-02T03:00:00+00:00>', '#<Thread::Queue length: 1, num_waiting: 0, closed?: false>', '#<Enumerator>',
    '#<Pathname>',
  ]);
  expect(await childrenOf(ruby, '@owner')).toEqual({ name: '"Ada"', '@table': '{name: "Ada"}' });
  expect(Object.keys(await childrenOf(ruby, 'ENV'))).toContain('PATH');
  expect(await methodsRunToShow(ruby, 'values')).toBe('[:control]');
  expect(await wrongEvaluateNames(ruby, values, 2)).toEqual([]);
  expect(Object.keys(previews(await ruby.variables(await scopeOfKind(ruby, 'self')))).slice(0, 4)).toEqual(['self', '@lines', '@owner', '@_cache']);

  const frameId = await ruby.frameId();
  const reads = {
    'lines[0][:sku]': '"tea"', 'lines.first[key]': '"tea"', 'lines.size': '1', 'owner.name': '"Ada"', 'owner[:name]': '"Ada"',
    'label.length': '2', 'label[1]': '2', 'values[3].host': '"example.test"', '@none&.name': 'nil',
    'later': undefined, 'label.size': undefined, 'lines.pop': undefined, 'values[0].read': undefined, 'lines[later]': undefined,
  };
  const { values: found } = await ruby.request('bindscope/read', { expressions: Object.keys(reads), frameId });
  expect(found.map((value) => value?.result)).toEqual(Object.values(reads));
  const labels = async (text) => (await ruby.request('completions', { text, column: text.length + 1, frameId })).targets.map(({ label }) => label);
  expect(await labels('lines[0][:s')).toEqual(['sku']);
  expect(await labels('lines[0][:sku].upc')).toEqual(['upcase', 'upcase!']);
});

scenario('addresses and decimals read as they are written', `
  require "ipaddr"
  require "bigdecimal"
  require "weakref"
  kept = +"kept"
  values = [IPAddr.new("192.168.1.0/24"), IPAddr.new("2001:db8::1"), IPAddr.new("::"), BigDecimal("254.54"), BigDecimal("1e400"), WeakRef.new(kept)]
  :done # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.evaluate('values')).toBe('[#<IPAddr 192.168.1.0/24>, #<IPAddr 2001:db8::1>, #<IPAddr ::>, 254.54, 0.1e401, #<WeakRef of "kept">]');
}, { engines: ['installed'] });

scenario('the console and chosen classes show values by their own inspect', `
  class Money
    def initialize(cents) = @cents = cents
    def inspect = "$#{@cents / 100.0}"
  end
  class Refund < Money
    def inspect = "-#{super}" # @override
  end
  class Broken; def inspect = raise("no words"); end
  class Endless; def inspect = loop {}; end
  prices, refund, broken, endless = [Money.new(250)], Refund.new(100), Broken.new, Endless.new
  :done # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  const frameId = await ruby.frameId();
  expect(await ruby.evaluate('prices')).toBe('[$2.5]');
  expect(await ruby.evaluate('prices', 0, 'watch')).toBe('[#<Money @cents=250>]');
  expect(await valueOf(ruby, 'broken', { context: 'repl' })).toMatchObject({ result: '#<Broken>', inspectFailure: 'RuntimeError: no words' });
  expect(await ruby.evaluate('BasicObject.new')).toBe('#<BasicObject>');
  expect(await ruby.evaluate('"x" * 50_000')).toBe(`"${'x'.repeat(19_999)}…`);

  await ruby.request('bindscope/setInspectedClasses', { classes: ['Money', 'Broken', 'Endless'] });
  expect(await ruby.locals()).toEqual({ prices: '[$2.5]', refund: '-$1.0', broken: '#<Broken>', endless: '#<Endless>' });
  expect(ruby.log).toContain('Endless#inspect took over a second');
  expect(await ruby.evaluate('refund', 0, 'hover')).toBe('-$1.0');

  const { valueId } = named(await ruby.variables((await ruby.scopes())[0]), 'refund');
  expect((await ruby.request('bindscope/outline', { valueId })).groups).toEqual([['Refund#methods', ['inspect']], ['instance variables', ['@cents']]]);
  expect((await ruby.request('bindscope/outline', { frameId })).groups.at(-1)).toEqual(['locals', ['broken', 'endless', 'prices', 'refund']]);
  const source = async (target, supers?) => (await ruby.request('bindscope/definitionSource', { target, supers, frameId })).text;
  expect(await source('refund.inspect')).toBe('def inspect = "-#{super}" # @override');
  expect(await source('Refund#inspect', 1)).toMatch(/^def inspect = "\$/);
  expect(await source('Refund')).toMatch(/^class Refund < Money\n {2}def .*\nend$/);
  await expect(source('puts')).rejects.toThrow('Kernel#puts has no source file');
  await expect(source('Money#nope')).rejects.toThrow('Money has no method nope');
}, { launch: { consoleInspect: true } });
