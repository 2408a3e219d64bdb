import { expect } from 'vitest';
import { historyScenario } from './travel';

historyScenario('breakpoints of every kind, set after the fact, are found in the past', {
  'shop.rb': `
    class Shop
      def sell(n)
        raise KeyError, "none left" if n == 2   # @sell
      rescue KeyError
        nil
      end
    end
  `,
  'main.rb': `
    require_relative "shop"
    shop = Shop.new
    5.times do |n|
      File.read(__FILE__)                       # @read
      shop.sell(n)
      puts n                                    # @print
    end
    :end.itself                                 # @end
  `,
}, async (ruby) => {
  const reverseTo = async (name = 'n') => [await ruby.reverseContinue(), await ruby.evaluate(name)];
  await ruby.runTo('end');
  const present = ruby.stop.position;

  const { id } = await ruby.breakAt('read', { condition: 'n.odd?' });
  expect(await reverseTo()).toEqual(['read', '3']);
  expect(ruby.stop).toMatchObject({ reason: 'breakpoint', hitBreakpointIds: [id] });
  expect(await reverseTo()).toEqual(['read', '1']);
  expect(await ruby.continue()).toBe('read');
  expect(await ruby.evaluate('n')).toBe('3');
  await ruby.clearBreakpoints();

  await ruby.breakAt('sell', { hitCondition: '2' });
  expect(await reverseTo()).toEqual(['sell', '1']);
  await ruby.clearBreakpoints();

  await ruby.goTo(present);
  await ruby.request('setFunctionBreakpoints', { breakpoints: [{ name: 'Shop#sell' }] });
  expect(await reverseTo()).toEqual(['sell', '4']);
  await ruby.request('setFunctionBreakpoints', { breakpoints: [] });

  await ruby.request('setExceptionBreakpoints', { filters: ['raised'] });
  expect(await reverseTo()).toEqual(['sell', '2']);
  expect(ruby.stop.text).toBe('KeyError: none left');
  await ruby.request('setExceptionBreakpoints', { filters: [] });

  const logpoint = await ruby.breakAt('print', { logMessage: 'n is {n}' });
  const { logs } = await ruby.request('bindscope/pastLogs', { breakpointId: logpoint.id });
  expect(logs.map(({ text }) => text)).toEqual([0, 1, 2, 3, 4].map((n) => `n is ${n}`));
  expect(await ruby.evaluate('n')).toBe('2');

  const timeline = await ruby.request('bindscope/timeline', { buckets: 1000 });
  const marked = (wanted) => timeline.marks.filter(({ kind }) => kind === wanted).map(({ position }) => position);
  expect(timeline).toMatchObject({ start: 1, end: present });
  expect(marked('output')).toEqual(logs.map(({ position }) => position));
  expect(marked('stop')).toEqual([present]);
  expect(marked('exception')).toContain(ruby.stop.position);
  expect(timeline.depths[ruby.stop.position - 1]).toBe((await ruby.frames()).length);

  const output = ruby.dap.events.find(({ event, body }) => event === 'output' && body.output === '1\n');
  expect(await ruby.goTo(output.body.position)).toBe('print');
  expect(await ruby.evaluate('n')).toBe('1');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.log).toBe('n is 2\nn is 3\nn is 4\n');
});

historyScenario('who changed this finds the line that wrote, for each kind of variable', `
  Point = Struct.new(:x, :y)
  class Cart
    @@made = 0
    attr_reader :items
    def initialize
      @items = []
      @@made += 1                               # @made
    end
    def add(item)
      items << item                             # @add
      @last = describe(item)                    # @last
    end
    def describe(item)
      text = item.to_s
      text.upcase
    end
  end
  def report(cart, title)
    count = 0
    bump = -> { count += 1 }                    # @bump
    bump.()
    flag = :on
    flag = :off
    flag = :on                                  # @flag
    name = +"a"
    name << "b"                                 # @append
    table = { a: [1], b: 2 }
    table[:b] = 3                               # @store
    table[:a] << 2                              # @nested
    point = Point.new(1, 2)
    point.x = 5                                 # @member
    big = Array.new(200_000, 0)
    3000.times { |i| big[77_777] = 1 if i == 1234 } # @big
    total = [1, 2].sum do |n|                   # @total
      n + (total || 0)
    end
    title                                       # @here
  end
  $mode = :fast                                 # @global
  cart = Cart.new
  cart.add(:tea)
  report(Cart.new, "other") if false
  report(cart, "title")                         # @call
`, async (ruby) => {
  await ruby.runTo('here');
  const here = ruby.stop.position;
  const from = async (start, ask) => {
    await ruby.goTo(start);
    return ask();
  };
  const ofLocal = (name) => from(here, () => ruby.whoChanged(name));
  const ofMember = (expression, name) => from(here, async () => ruby.whoChanged(name, await ruby.value(expression)));

  const expected = {
    count: 'bump', flag: 'flag', name: 'append', table: 'nested', big: 'big', total: 'total', title: 'call', $mode: 'global',
  };
  for (const [name, line] of Object.entries(expected)) expect(await ofLocal(name), name).toBe(line);
  expect(await ofMember('cart', '@items')).toBe('add');
  expect(await ruby.evaluate('items')).toBe('[]');
  expect(await ofMember('cart', '@last')).toBe('last');
  expect(await ofMember('Cart', '@@made')).toBe('made');
  expect(await ofMember('table', ':b')).toBe('store');
  expect(await ofMember('point', 'x')).toBe('member');
  expect(await ofLocal('big')).toBe('big');
  expect(await ruby.evaluate('[i, big[77_777]]')).toBe('[1234, 0]');

  // Asked in the past, where these locals are still on the VM's stack.
  await ofLocal('flag');
  expect(await ruby.whoChanged('flag')).toBe('main.rb:23');
  expect(await ruby.evaluate('flag')).toBe(':on');
  await ofMember('cart', '@last');
  await ruby.walk('stepInto', 2);
  expect(await ruby.whoChanged('text')).toBe('main.rb:14');
});

historyScenario('a data breakpoint stops before each write going back, and after it going forward', `
  def run
    level = 0                                   # @zero
    4.times do |n|
      level = n * 10                            # @write
      :idle.itself                              # @idle
    end
    level                                       # @end
  end
  run
  $count = 1                                    # @count
  run
  :done.itself                                  # @done
`, async (ruby) => {
  await ruby.runTo('count');
  await ruby.runTo('end');
  await ruby.watch('level', { condition: 'level != 20' });
  expect(await ruby.reverseContinue()).toBe('write');
  expect([ruby.stop.reason, await ruby.evaluate('[n, level]')]).toEqual(['data breakpoint', '[3, 20]']);
  expect(await ruby.reverseContinue()).toBe('write');
  expect(await ruby.evaluate('[n, level]')).toBe('[1, 0]');
  expect(await ruby.continue()).toBe('idle');
  expect(await ruby.evaluate('level')).toBe('10');
  expect(await ruby.walk('reverseContinue', 3)).toEqual(['write', 'zero', 'main.rb:1']);

  await ruby.watch('$count');
  expect(await ruby.continue()).toBe('main.rb:11');
  expect(await ruby.reverseContinue()).toBe('count');
});

// Ruby allocates a global when it is first used. A search that read it sooner would move all that was allocated next.
historyScenario('who changed a global is found from before the program first used it', `
  sink, kept = File.open("sink", "w"), []
  3000.times do
    kept << Mutex.new << "x" * 700
    sink.syswrite(kept.last)
  end
  $late = 1                                     # @write
  $unset.itself
  $off.nil?
  $off = false                                  # @off
  $stdout = sink                                # @redirect
  "text" =~ /x/
  :done.itself                                  # @done
`, async (ruby) => {
  await ruby.runTo('done');
  const done = ruby.stop.position;
  for (const [name, line] of Object.entries({ $late: 'write', $off: 'off', $stdout: 'redirect' })) {
    expect(await ruby.whoChanged(name), ruby.log).toBe(line);
    await ruby.goTo(done);
  }
  await expect(ruby.whoChanged('$~')).rejects.toThrow('Ruby works $~ out at each read, so the history cannot follow it.');
  await ruby.watch('$unset');
  expect(await ruby.reverseContinue(), ruby.log).toBe('main.rb:1');
});
