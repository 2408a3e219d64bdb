import { expect } from 'vitest';
import { scenario } from '../support/scenario';
import { record, setHooks } from './support';

const logged = (ruby) => ruby.dap.output('console').trimEnd().split('\n');

scenario('hooks log, write the Binding and filter, beside the program’s own', {
  'main.rb': `
    require_relative "lib/order"
    own = []
    set_trace_func(proc { |event, file, _line, id| own << "#{event} #{id}" if event == "call" || file.start_with?("<internal:bind", "(trace") })
    total = Rush.build.total(2)
    set_trace_func(nil)
    puts total, own
    [1].push(2)
  `,
  'lib/order.rb': `
    class Order
      def self.build = new
      def total(count) = count * 10
    end
    class Rush < Order; end
  `,
}, async (ruby) => {
  await setHooks(ruby,
    { source: 'proc { |event, file, line, id, _, classname| log event, File.basename(file), line, id, classname }', events: ['call', 'class'], file: 'lib/*.rb' },
    { source: 'proc { |*, binding, _| binding.local_variable_set(:count, 5) }', events: ['call'], method: 'Rush#total' },
    { source: '->(event) { log event }', events: ['c_call', 'c-return'], method: 'Array#push' },
    { source: 'proc { log "off" }', enabled: false },
    { source: 'total = 0; proc { log "built #{total += 1}" }', events: ['return'], method: 'Order.*' },
  );
  expect(await ruby.start()).toBe('exited');
  expect(logged(ruby)).toEqual([
    'class order.rb 1 nil nil', 'class order.rb 5 nil nil', 'call order.rb 2 :build Order', 'built 1',
    'call order.rb 3 :total Order', 'c-call', 'c-return',
  ]);
  expect(ruby.stdout).toBe('50\ncall build\ncall total\n');

  await ruby.request('restart');
  await ruby.nextStop();
  expect(logged(ruby).filter((line) => line === 'built 1')).toHaveLength(2);
});

scenario('a hook that fails is switched off with its error, and the program goes on', `
  def work = 1
  work # @first
  work
  puts "done"
`, async (ruby) => {
  await ruby.runTo('first');
  const statuses = await setHooks(ruby,
    { source: 'proc {\n log "once"\n raise "broken" }', events: ['call'] },
    { source: 'proc { exit }', events: ['return'] },
    { source: 'proc { |a| ' },
    { source: '42' },
    { source: 'proc {}', events: ['calls'] },
    { source: 'proc {}', method: 'a b' },
    { source: 'proc { log "fine" }', events: ['call'] },
  );
  expect(statuses.map(({ error }) => error)).toEqual([
    undefined, undefined, expect.stringMatching(/^SyntaxError/), expect.stringMatching(/a hook is a Proc.* not 42/),
    expect.stringMatching(/no trace event "calls"/), expect.stringMatching(/does not name a method/), undefined,
  ]);
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.stdout, ruby.exitCode]).toEqual(['done\n', 0]);
  expect(logged(ruby)).toEqual(['once', 'fine', 'fine']);
  const failures = ruby.dap.events.filter(({ event }) => event === 'bindscope/traceHook').map(({ body }) => body);
  expect(failures.slice(-2)).toEqual([
    { id: '1', error: 'RuntimeError: broken (line 3 of the hook)' },
    { id: '2', error: 'SystemExit: exit (line 1 of the hook)' },
  ]);
});

scenario('a hook stops the program, once for each event, and steps go on from there', `
  def double(n) # @def
    twice = n * 2 # @body
    twice # @last
  end # @end
  a = 1 # @a
  b = 2 # @b
  c = 3 # @c
  d = 4 # @d
  double(a)
  double(b)
  puts "done" # @done
`, async (ruby, project) => {
  const lines = ['a', 'c', 'd'].map((marker) => project.at(marker).line);
  await setHooks(ruby,
    { source: `proc { |_, _, line| stop "at #{line}" if [${lines}].include?(line) }`, events: ['line'] },
    { source: `proc { |_, _, line, _, binding| binding.break if line == ${lines[0]} }`, events: ['line'] },
    { source: 'proc { |event, *, binding, _| stop if binding.eval("n") == (event == "call" ? 1 : 2) }', events: ['call', 'return'] },
  );
  await ruby.breakAt('d');
  expect(await ruby.start()).toBe('a');
  expect(ruby.stop).toMatchObject({ reason: 'trace hook' });
  expect((await ruby.frames()).map(({ name }) => name)).toEqual(['<main>']);
  expect([await ruby.stepOver(), await ruby.stepInto(), await ruby.continue(), await ruby.continue()]).toEqual(['b', 'c', 'd', 'def']);
  expect(await ruby.evaluate('double(1)')).toBe('2');
  expect([await ruby.stepOver(), await ruby.continue()]).toEqual(['body', 'end']);
  expect(await ruby.evaluate('twice')).toBe('4');
  expect(await ruby.stepOver()).toBe('done');
});

scenario('hooks and recording leave steps as they were, and are silent in an evaluation', `
  def helper(n)
    n + 1 # @helper
  end
  total = 0 # @start
  [1, 2].each do |n| # @loop
    total += helper(n) # @add
  end
  helper(total) # @again
  puts total # @print
`, async (ruby) => {
  await setHooks(ruby, { source: 'proc { |event, _, line| log "#{event} #{line}" }' });
  await record(ruby, ['line', 'call', 'b_call', 'c-call', 'raise']);
  await ruby.runTo('start');
  const before = logged(ruby);
  expect(before.at(-1)).toBe('line 4');
  await ruby.evaluate('helper(1)');
  expect(logged(ruby)).toEqual(before);
  const places = [];
  for (const verb of ['stepOver', 'nextBlockCall', 'stepOver', 'stepInto', 'stepOut', 'stepOver']) places.push(await ruby[verb]());
  expect(places).toEqual(['loop', 'add', 'add', 'helper', 'again', 'print']);
  expect(logged(ruby).filter((line) => line === 'call 1')).toHaveLength(3);
});
