import { expect } from 'vitest';
import { evaluateIn, installed, threadNamed } from './support';

installed('two threads that reach a breakpoint together each stop, with their own locals', `
  arrived = Queue.new
  %w[left right].map do |side|
    Thread.new do
      Thread.current.name = side
      own = side.upcase
      arrived << side
      Thread.pass until arrived.size == 2
      puts own  # @own
    end
  end.each(&:join)
`, async (ruby) => {
  await ruby.breakAt('own');
  await ruby.start();
  const first = ruby.threadId;
  expect(ruby.stop.allThreadsStopped).toBe(true);
  expect((await ruby.request('threads')).threads.map(({ name }) => name).sort()).toEqual(['left', 'main', 'right']);
  for (const side of ['left', 'right']) {
    expect(await evaluateIn(ruby, await threadNamed(ruby, side), 'own')).toBe(`"${side.toUpperCase()}"`);
  }
  expect(await ruby.continue()).toBe('own');
  expect(ruby.threadId).not.toBe(first);
  expect(await ruby.continue()).toBe('exited');
});

installed('blocked threads show their stacks and Bindings', `
  lock, queue = Mutex.new.lock, Queue.new
  def wait(name, secret)
    yield
    puts "#{name} #{secret}"
  end
  reader, _writer = IO.pipe
  sleeper = Thread.new { wait(:sleep, 1) { sleep } }
  waits = { pop: -> { queue.pop }, lock: -> { lock.lock }, join: -> { sleeper.join }, gets: -> { reader.gets } }
  threads = waits.map { |name, action| Thread.new { wait(name, 1, &action) }.tap { |thread| thread.name = name.to_s } }
  sleeper.name = "sleep"
  Thread.pass until [sleeper, *threads].all?(&:stop?)
  queue << 1  # @stop
  threads.first.join
`, async (ruby) => {
  await ruby.runTo('stop');
  const tops = { sleep: 'Kernel#sleep', pop: 'Thread::Queue#pop', lock: 'Thread::Mutex#lock', join: 'Thread#join', gets: 'IO#gets' };
  for (const [name, top] of Object.entries(tops)) {
    const frames = await ruby.frames(await threadNamed(ruby, name));
    expect([frames[0].name, frames[2].name, frames[2].line]).toEqual([top, 'Object#wait', 3]);
    const evaluated = await ruby.request('evaluate', { expression: 'GC.compact; [name, secret += 1]', frameId: frames[2].id });
    expect(evaluated.result).toBe(`[:${name}, 2]`);
  }
  await ruby.continue();
  expect(ruby.stdout).toBe('pop 2\n');
});

installed('a stop holds every thread, and a step stays in its own', `
  def work(count)
    count += 1  # @first
    count += 1  # @second
    sleep 0.01  # @sleep
    count       # @last
  end
  $turns = 0
  busy = Thread.new { loop { $turns += work(0) } }
  busy.name = "busy"
  Thread.pass until $turns > 0
  work(100)     # @main
  sleep
`, async (ruby) => {
  await ruby.runTo('main');
  expect(await ruby.evaluate('before = $turns; sleep 0.1; [$turns - before, Thread.list.size]')).toBe('[0, 2]');
  expect([await ruby.stepInto(), ...(await ruby.walk('stepOver', 3))]).toEqual(['first', 'second', 'sleep', 'last']);
  expect([ruby.threadId, await ruby.evaluate('count')]).toEqual([1, '102']);

  const threadId = await threadNamed(ruby, 'busy');
  await ruby.move('next', undefined, { threadId });
  expect(ruby.stop).toMatchObject({ threadId, reason: 'step' });
});

installed('an evaluation can use threads and Timeout, or be cancelled', `
  require "timeout"
  def helper
    42        # @helper
  end
  lock, go = Mutex.new, Queue.new
  holder = Thread.new { lock.synchronize { go.pop } }
  Thread.pass until lock.locked?
  go << 1     # @stop
  holder.join
  puts "done"
`, async (ruby) => {
  await ruby.runTo('stop');
  await ruby.breakAt('helper');
  expect(await ruby.evaluate('Thread.new { helper }.value')).toBe('42');
  expect(await ruby.evaluate('Timeout.timeout(50) { 7 }')).toBe('7');
  await expect(ruby.evaluate('Timeout.timeout(0.01) { sleep }')).rejects.toThrow('Timeout::Error');
  const frameId = await ruby.frameId();
  for (const [index, endless] of ['lock.synchronize { 1 }', 'Queue.new.pop', 'while true; end'].entries()) {
    const answer = ruby.request('evaluate', { expression: `puts "in ${index}"; ${endless}`, frameId, context: 'repl' });
    const requestId = ruby.dap.lastSeq;
    await ruby.printed(`in ${index}`);
    await Promise.all([ruby.request('cancel', { requestId }), expect(answer).rejects.toThrow('cancelled')]);
  }
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.exitCode, ruby.stdout]).toEqual([0, expect.stringMatching(/done\n$/)]);
});

installed('pause reaches a program that is blocked, and leaves its wait intact', `
  Thread.current[:user] = "Ada"
  puts "asking"
  answer = $stdin.gets  # @gets
  puts answer           # @answer
  sleep                 # @sleep
`, async (ruby) => {
  await ruby.begin({ keepInputOpen: true });
  await ruby.printed('asking');
  expect(await ruby.pause()).toBe('gets');
  expect(await ruby.evaluate('require "set"; Mutex.new.synchronize { Thread.current[:user] }')).toBe('"Ada"');
  await ruby.request('bindscope/input', { text: 'yes\n' });
  expect(await ruby.stepOver()).toBe('answer');
  await ruby.request('continue', { threadId: 1 });
  await ruby.printed('yes');
  expect(await ruby.pause()).toBe('sleep');
  await ruby.request('continue', { threadId: 1 });
  expect(await ruby.pause()).toBe('sleep');
});

installed('a stop works inside a signal handler, and a signal waits for the stop to end', `
  handled = []
  trap("USR1") do
    handled << :usr1  # @handler
  end
  Process.kill("USR1", $$)
  Thread.pass while handled.empty?
  begin
    handled << :main  # @main
    sleep
  rescue Interrupt
    p handled
  end
`, async (ruby) => {
  await ruby.runTo('handler');
  expect(await ruby.evaluate('handled << :early')).toBe('[:early]');
  await ruby.runTo('main');
  expect(await ruby.evaluate('Process.kill("INT", $$); handled.size')).toBe('2');
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.exitCode, ruby.stdout]).toEqual([0, expect.stringContaining('[:early, :usr1')]);
});

installed('a program that has loaded the debug gem can be evaluated in, also in a fork', `
  require "debug"
  total = 1
  debugger          # @call
  Process.wait(fork do
    puts total      # @child
  end)
`, async (ruby) => {
  await ruby.breakAt('child');
  expect(await ruby.start()).toBe('call');
  expect(await ruby.evaluate('require "ostruct"; Thread.new { total += 1 }.value')).toBe('2');
  expect((await ruby.request('threads')).threads).toHaveLength(1);
  expect(await ruby.continue()).toBe('child');
  expect(await ruby.evaluate('total *= 10')).toBe('20');
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.exitCode, ruby.stdout]).toEqual([0, '20\n']);
});
