import { symlinkSync } from 'node:fs';
import { expect } from 'vitest';
import { scenario } from '../support/scenario';

scenario('a caller’s local can be changed from a breakpoint', `
  class Order
    def total(prices)
      total = 0
      prices.each { |price| total += taxed(price) }
      total
    end

    def taxed(price)
      price * 2       # @taxed
    end
  end
  total = 10
  result = Order.new.total([1, 2])
  puts total, result
`, async (ruby) => {
  const { id } = await ruby.breakAt('taxed');
  expect(await ruby.start()).toBe('taxed');
  expect(ruby.stop).toMatchObject({ reason: 'breakpoint', hitBreakpointIds: [id] });
  expect((await ruby.frames()).map(({ name, presentationHint }) => [name, presentationHint])).toEqual([
    ['Order#taxed', undefined], ['block in Order#total', undefined], ['Array#each', 'subtle'],
    ['Order#total', undefined], ['<main>', undefined],
  ]);
  expect(await ruby.evaluate('total += 1', '<main>')).toBe('11');
  await ruby.clearBreakpoints();
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toBe('11\n6\n');
});

scenario('a line stops once, however many blocks and statements it holds', `
  def half(n) = n / 2                                   # @endless
  def third(n); n / 3; end                              # @short
  a = [1, 2].map { |n| [n].map { |m| m } }; b = a.size  # @blocks
  half(b) + third(b)
  begin
    raise "no"
  rescue RuntimeError
    puts "rescued"                                      # @rescue
  ensure
    puts "ensured"                                      # @ensure
  end
`, async (ruby) => {
  for (const marker of ['endless', 'short', 'blocks', 'rescue', 'ensure']) await ruby.breakAt(marker);
  expect(await ruby.start()).toBe('blocks');
  expect(await ruby.evaluate('a')).toBe('nil');
  expect(await ruby.walk('continue', 5)).toEqual(['endless', 'short', 'rescue', 'ensure', 'exited']);
});

scenario('a step that lands on a breakpoint stops there once', `
  2.times do |n|
    n.abs      # @first
    n.succ     # @second
    n.pred     # @third
  end
`, async (ruby) => {
  await ruby.breakAt('second');
  await ruby.breakAt('first');
  await ruby.start();
  expect(await ruby.stepOver()).toBe('second');
  expect(ruby.stop.reason).toBe('breakpoint');
  expect(await ruby.stepInto()).toBe('third');
  await ruby.breakAt('third');
  expect(await ruby.continue()).toBe('first');
  expect(await ruby.stepInto()).toBe('second');
  expect(await ruby.walk('continue', 2)).toEqual(['third', 'exited']);
});

scenario('a breakpoint with no statement moves, and says where', `
  # @comment

  names = %w[b a]          # @code
  sorted = names           # @statement
    .map { |name| name * 2 }  # @chain
    .sort
  puts sorted
  # @beyond
`, async (ruby, project) => {
  expect(await ruby.breakAt('comment')).toMatchObject({
    verified: true, state: 'moved', line: project.at('code').line, message: expect.stringContaining('Moved to line 3'),
  });
  expect(await ruby.breakAt('chain')).toMatchObject({ state: 'moved', line: project.at('statement').line });
  expect(await ruby.breakAt('beyond')).toMatchObject({ verified: false, message: 'There is no code on or after line 8.' });
  expect(await ruby.start()).toBe('code');
  expect(await ruby.walk('continue', 2)).toEqual(['statement', 'exited']);
});

scenario('breakpoints hold in files loaded later, again and through a symlink', {
  'main.rb': `
    require_relative "lien/café ü"
    greet
    2.times { load File.join(__dir__, "again.rb") }
    greet   # @last
  `,
  'réel/café ü.rb': `
    def greet
      puts "salut"  # @greet
    end
  `,
  'again.rb': 'puts "again" # @again\n',
}, async (ruby, project) => {
  symlinkSync(project.path('réel'), project.path('lien'));
  const linked = project.path('lien/café ü.rb');
  const [{ id, state }] = await ruby.setBreakpoints(linked, [{ line: 2 }]);
  expect(state).toBe('pending');
  await ruby.breakAt('again');
  expect(await ruby.start()).toBe('lien/café ü.rb:2');
  expect((await ruby.dap.nextEvent('breakpoint')).body.breakpoint).toMatchObject({ id, verified: true, state: 'bound' });
  await ruby.setBreakpoints(linked, []);
  expect(await ruby.walk('continue', 2)).toEqual(['again', 'again']);
  expect(await ruby.breakAt('greet')).toMatchObject({ state: 'bound' });
  expect(await ruby.walk('continue', 2)).toEqual(['greet', 'exited']);
});

scenario('a breakpoint can be set while the program runs', `
  puts "running"
  $stdout.flush
  done = false
  until done
    done.hash   # @loop
  end
`, async (ruby) => {
  await ruby.begin();
  await ruby.printed('running');
  await ruby.breakAt('loop');
  expect(await ruby.nextStop()).toBe('loop');
  await ruby.evaluate('done = true');
  expect(await ruby.continue()).toBe('exited');
});

scenario('the program can stop itself, even on its last line', `
  def check(value)
    debugger        # @debugger
  end
  check(1)
  binding.irb       # @irb
  binding.pry       # @pry
  last = 4
  binding.break     # @break
`, async (ruby) => {
  expect(await ruby.start()).toBe('debugger');
  expect((await ruby.frames())[0].name).toBe('Object#check');
  expect(await ruby.walk('continue', 3)).toEqual(['irb', 'pry', 'break']);
  expect(await ruby.evaluate('last')).toBe('4');
  expect(await ruby.stepOver()).toBe('exited');
});

scenario('without debugging, nothing stops', `
  debugger
  puts "through"  # @line
`, async (ruby) => {
  await ruby.launch({ noDebug: true });
  await ruby.breakAt('line');
  expect(await ruby.start()).toBe('exited');
  expect(ruby.stdout).toBe('through\n');
});

scenario('an evaluation passes breakpoints, and a restart keeps them', `
  def value
    42          # @value
  end
  puts value    # @call
`, async (ruby) => {
  await ruby.breakAt('value');
  await ruby.breakAt('call');
  await ruby.start();
  const staleFrame = await ruby.frameId();
  expect(await ruby.evaluate('value')).toBe('42');
  await ruby.request('restart');
  expect(await ruby.nextStop()).toBe('call');
  const moves = ruby.dap.events.filter(({ event }) => event === 'stopped' || event === 'continued');
  expect(moves.map(({ event }) => event)).toEqual(['stopped', 'continued', 'stopped']);
  expect(moves[1].body).toEqual({ threadId: moves[0].body.threadId, allThreadsContinued: true });
  await expect(ruby.request('scopes', { frameId: staleFrame })).rejects.toThrow('no frame');
  expect(await ruby.walk('continue', 2)).toEqual(['value', 'exited']);
});

scenario('the program’s own hooks see the same with and without stops', `
  def work(n)
    n + 1                     # @work
  end
  events = []
  trace = TracePoint.new(:line, :call, :return, :b_call) { |event| events << "#{event.event}:#{event.lineno}" }
  trace.enable
  work(1)                     # @call
  work(2)
  trace.disable
  puts events.join(" ")
  puts caller(0).size
`, async (ruby) => {
  await ruby.runTo('call');
  expect(await ruby.stepInto()).toBe('work');
  await ruby.locals();
  await ruby.stepOut();
  await ruby.continue();
  expect(ruby.stdout).toMatch(/line:7 call:1 line:2 return:3 line:8 call:1 line:2 return:3 line:9( call:\d+)?( line:\d+)*\n1\n$/);
});

scenario('requests that are sent together act in order, even behind an endless evaluation', `
  count = 0     # @first
  count += 1    # @second
  count += 1
`, async (ruby, project) => {
  const { path, line } = project.at('second');
  const setBreakpoint = () => ruby.request('setBreakpoints', { source: { path }, breakpoints: [{ line }] });
  const spin = async (text) => {
    const expression = `puts "${text}"; $stdout.flush; loop {}`;
    ruby.request('evaluate', { expression, frameId: await ruby.frameId() }).catch(() => undefined);
    await ruby.printed(text);
  };
  await ruby.runTo('first');
  await spin('one');
  expect((await Promise.all([setBreakpoint(), ruby.continue()]))[1]).toBe('second');
  await spin('two');
  await Promise.all([setBreakpoint(), ruby.request('terminate')]);
  await ruby.dap.nextEvent('terminated');
});

scenario('a line that compiles to a single instruction stops', `
  class Chain
    def link(number)
      @number = number
      self  # @self
    end
    def first
      @number = nil
      1     # @one
    end
  end
  Chain.new.link(1).first
`, async (ruby) => {
  await ruby.breakAt('self');
  await ruby.breakAt('one');
  expect([await ruby.start(), ...await ruby.walk('continue', 2)]).toEqual(['self', 'one', 'exited']);
});
