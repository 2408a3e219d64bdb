import { expect } from 'vitest';
import { scenario } from '../support/scenario';
import { CALLS, record, rows, setHooks, shown, tree } from './support';

scenario('the trace is a call tree with arguments, results and exceptions', `
  class Order
    def self.make(*items, tax: 2) = new(items)
    def initialize(items) = @items = items
    def total = @items.sum { |item| item * 10 }
    def tidy = nil

    def fail_with(text)
      raise ArgumentError, text
    ensure
      tidy
    end
  end

  def careful(order)
    order.fail_with("café\\t!")
  rescue ArgumentError
    nil
  end

  def drain(items)
    loop { items.next }
    nil
  end

  order = Order.make(1, 2)
  order.total # @total
  careful(order)
  drain([].each)
`, async (ruby, project) => {
  await record(ruby);
  await ruby.runTo('total');
  expect(await tree(ruby)).toHaveLength(2);
  await ruby.evaluate(ruby.engine === 'embedded' ? 'order.total' : 'order.total + Thread.new { order.total }.value');
  expect(await ruby.continue()).toBe('exited');

  expect(await tree(ruby, { filter: '-StopIteration' })).toEqual([
    'Order.make(items: [1, 2], tax: 2) => #<Order @items=[1, 2]>',
    '  Order#initialize(items: [1, 2]) => [1, 2]',
    'Order#total => 30',
    '  block in Order#total(item: 1) => 10',
    '  block in Order#total(item: 2) => 20',
    'Object#careful(order: #<Order @items=[1, 2]>) => nil',
    '  Order#fail_with(text: "café\\t!") ! #<ArgumentError: café\\t!>',
    '    raise ! #<ArgumentError: café\\t!>',
    '    Order#tidy => nil',
    'Object#drain(items: #<Enumerator>) => nil',
  ]);
  const [make] = await rows(ruby);
  expect(make).toMatchObject({ event: 'call', path: project.path('main.rb'), line: 2, id: 'make', class: 'Order', expanded: true });
  expect(make.position !== undefined).toBe(ruby.engine === 'embedded');

  expect(await tree(ruby, { filter: 'TIDY' })).toEqual([expect.stringMatching(/careful/), expect.stringMatching(/fail_with/), '    Order#tidy => nil']);
  expect((await rows(ruby, { collapsed: true, toggled: [make.number] })).map(({ name }) => name))
    .toEqual(['Order.make', 'Order#initialize', 'Order#total', 'Object#careful', 'Object#drain']);
  expect((await rows(ruby, { kind: 'list', filter: 'order#total' })).map(({ event }) => event))
    .toEqual(['call', 'b_call', 'b_return', 'b_call', 'b_return', 'return']);
  const search = async (text, from, backwards?) =>
    (await ruby.request('bindscope/traceSearch', { view: { kind: 'tree' }, text, from, backwards })).index;
  expect([await search('block total', -1), await search('block total', 3), await search('block total', 4)]).toEqual([3, 4, 3]);
  expect([await search('block total', 3, true), await search('absent', 0)]).toEqual([4, undefined]);

  await ruby.request('bindscope/clearTrace');
  expect(await tree(ruby)).toEqual([]);
  await ruby.request('restart');
  expect(await ruby.nextStop()).toBe('exited');
  expect((await tree(ruby))[2]).toBe('Order#total => 30');
});

scenario('each block has a table of its invocations', `
  sum = 0
  seen = []
  calls = 0
  count = -> { calls += 1 }
  [1, 2].each do |n; own|
    own = 1.5
    sum += n if n.even?
    seen << n
    count.call
  end
  [3, 4].map { _1 + 1 }.select { |x| [x].any? { |y| y > 4 } }
  totals = Hash.new(0)
  { a: 1 }.each_with_index { |(key, value), index| [0].each { totals[key] += value } }
  [7].each { |n| Integer("x#{n}") } rescue nil
`, async (ruby, project) => {
  await record(ruby);
  expect(await ruby.start()).toBe('exited');
  const { blocks } = await ruby.request('bindscope/traceBlocks', { path: project.path('main.rb') });
  const tables = {};
  for (const { id, line, ordinal, count } of blocks) {
    const invocations = await rows(ruby, { kind: 'block', block: id });
    expect(invocations.map(({ invocation }) => invocation - 1)).toEqual([...Array(count).keys()]);
    tables[`${line}.${ordinal}`] = invocations.map((row) => shown(row).trim().replace(/^block/, ''));
  }
  expect(tables).toEqual({
    '4.0': [' => 1 [calls: 0 -> 1]', ' => 2 [calls: 1 -> 2]'],
    '5.0': [
      '(n: 1) => 1 [seen: mutated -> [1]] [calls: 0 -> 1]',
      '(n: 2) => 2 [sum: 0 -> 2] [seen: mutated -> [1, 2]] [calls: 1 -> 2]',
    ],
    '11.0': ['(_1: 3) => 4', '(_1: 4) => 5'],
    '11.1': ['(x: 4) => false', '(x: 5) => true'],
    '11.2': ['(y: 4) => false', '(y: 5) => true'],
    '13.0': ['(key: :a, value: 1, index: 0) => [0] [totals: mutated -> {a: 1}]'],
    '13.1': [' => 1 [totals: mutated -> {a: 1}]'],
    '14.0': [expect.stringMatching(/^\(n: 7\) ! #<ArgumentError: invalid value/)],
  });
  // Which of Ruby's methods are written in Ruby varies with the version.
  expect(await rows(ruby, { kind: 'list', filter: 'raise' })).toMatchObject([{ event: 'raise', line: 14, path: project.path('main.rb') }]);
});

scenario('recording runs none of the program’s code, and shows nothing of the agent', `
  $ran = []
  class Loud < BasicObject
    def method_missing(name, *) = $ran << name
  end
  { Array => %i[each size inspect ==], Integer => %i[to_s inspect], String => %i[to_s inspect], Hash => %i[each size],
    Object => %i[inspect nil? class] }.each do |owner, names|
    names.each { |name| owner.prepend(Module.new { define_method(name) { |*args, &block| $ran.push(name); super(*args, &block) } }) }
  end
  def pass(value) = value
  list = [Loud.new, "text", { a: 1 }, Object.new]
  index = 0 # @start
  debugger
  $ran.clear
  2.times { |n| list.push(pass(n)); pass(list[index += 1]); pass(list) }
  $stdout.write("ran: ", $ran.join(","), ".")
`, async (ruby) => {
  await ruby.runTo('start');
  await record(ruby, [...CALLS, 'line', 'c-call'], { libraries: true });
  await ruby.continue();
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toBe('ran: .');
  const all = await rows(ruby, { kind: 'list' });
  expect(all.filter(({ id }) => id === 'pass')).toHaveLength(12);
  expect(JSON.stringify(all)).not.toMatch(/internal|Bindscope|TracePoint/);
});

scenario('rows arrive while the program waits, and up to an exit! that skips at_exit', `
  def step(n) = n
  3.times { |n| step(n) }
  $stdin.gets
  step(3)
  step(4)
  exit!(5)
`, async (ruby) => {
  await record(ruby, ['call']);
  await ruby.begin();
  await ruby.dap.until(() => ruby.dap.events.some(({ event, body }) => event === 'bindscope/traceChanged' && body.kept === 6));
  await ruby.request('bindscope/input', { text: '\n' });
  expect(await ruby.nextStop()).toBe('exited');
  expect((await rows(ruby)).map(({ value }) => value)).toEqual(['0', '1', '2', '3', '4']);
  expect(ruby.exitCode).toBe(5);
}, { launch: { keepInputOpen: true } });

scenario('the tree finds its depth again after the stack has overflowed', `
  def endless(n) = endless(n + 1)
  def after = :well
  def careful
    endless(0)
  rescue SystemStackError
    after
  end
  careful
`, async (ruby) => {
  await record(ruby);
  expect(await ruby.start()).toBe('exited');
  expect(await tree(ruby, { filter: 'well' })).toEqual(['Object#careful => :well', '  Object#after => :well']);
});

scenario('threads and forked children each have their own tree', `
  def work(name, turn, other)
    2.times { turn.pop; step(name); other << 1 }
    name
  end
  def step(name) = name
  a, b = Queue.new, Queue.new
  threads = [Thread.new { work(:a, a, b) }, Thread.new { work(:b, b, a) }]
  a << 1
  threads.each(&:join)
  Process.wait(fork { step(:child) })
`, async (ruby) => {
  await record(ruby, ['call']);
  expect(await ruby.start()).toBe('exited');
  const all = await rows(ruby);
  const names = all.map(({ depth, value }) => `${depth}${value}`).join(' ');
  expect(['0:a 1:a 1:a 0:b 1:b 1:b 0:child', '0:b 1:b 1:b 0:a 1:a 1:a 0:child']).toContain(names);
  expect(new Set(all.map(({ thread }) => thread)).size).toBe(3);
}, { engines: ['installed'] });

scenario('a block with a breakpoint knows which invocation it is', `
  walk = lambda do |n|
    [n].each { |m| m } if n.positive?
    walk.call(n - 1) if n.positive?
    n # @leaving
  end
  walk.call(2)
`, async (ruby) => {
  await ruby.breakAt('leaving');
  await ruby.start();
  const numbers = async () => JSON.stringify([await ruby.scopes(0), await ruby.scopes(1)]).match(/call \d+/g);
  expect(await numbers()).toEqual(['call 3', 'call 2']);
  await ruby.continue();
  expect(await numbers()).toEqual(['call 2', 'call 1']);
});

scenario('a row leads to its moment, and going over the past adds nothing twice', `
  sum = 0
  [1, 2, 3].each do |n|
    sum += n # @add
  end
  puts sum # @print
`, async (ruby) => {
  await record(ruby);
  await setHooks(ruby, { source: 'proc { |*, binding, _| log "hook"; binding.eval("n *= 10") }', events: ['b_call'] });
  await ruby.runTo('print');
  const before = await rows(ruby);
  const travel = () => ruby.move('bindscope/goTo', undefined, { position: before[1].position });
  expect(await travel()).toBe('add');
  expect(await ruby.locals()).toEqual({ n: '20', sum: '10' });
  expect(await ruby.walk('stepOver', 2)).toEqual(['add', 'print']);
  expect(await rows(ruby)).toEqual(before);
  expect(ruby.dap.output('console')).toBe('hook\n'.repeat(3));

  await travel();
  await ruby.evaluate('sum = 1000');
  await setHooks(ruby);
  await ruby.move('bindscope/continueFromHere');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toBe('1023\n');
  expect((await rows(ruby)).map(({ invocation, value }) => `${invocation}: ${value}`)).toEqual(['1: 10', '2: 1020', '3: 1023']);
}, { engines: ['embedded'] });
