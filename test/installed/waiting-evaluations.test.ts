import { expect } from 'vitest';
import { evaluateIn, installed, threadNamed } from './support';

const releases = (ruby) => ruby.log.match(/other threads run until it ends/g)?.length ?? 0;

installed('an evaluation that waits for a held thread lets the threads run until it ends, and says so', `
  require "monitor"
  require "socket"
  require "timeout"
  $ticks = 0
  Thread.new { loop { sleep 0.005; $ticks += 1 } }
  jobs = Queue.new
  Thread.new { loop { jobs.pop.call } }
  server = TCPServer.new("127.0.0.1", 0)
  Thread.new { loop { Thread.new(server.accept) { |client| client.puts(client.gets.upcase); client.close } } }
  lock, monitor, changed, leave = Mutex.new, Monitor.new, ConditionVariable.new, Queue.new
  holder = Thread.new { monitor.synchronize { leave.pop }; :left }
  Thread.pass until monitor.mon_locked?
  Timeout.timeout(50) { 0 }
  puts "done"  # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  const waits = {
    'reply = Queue.new; jobs << -> { reply << 8 }; reply.pop': '8',
    'Timeout.timeout(40) { jobs << -> { reply << 9 }; reply.pop }': '9',
    'lock.synchronize { jobs << -> { lock.synchronize { changed.signal } }; changed.wait(lock, 40); :signalled }': ':signalled',
    'Thread.new { jobs << -> { reply << 10 }; reply.pop }.value': '10',
    'TCPSocket.open("127.0.0.1", server.addr[1]) { |socket| socket.puts("hi"); socket.gets }': '"HI\\n"',
    'leave << 1; [monitor.synchronize { :mine }, holder.value]': '[:mine, :left]',
  };
  for (const [index, [source, result]] of Object.entries(waits).entries()) {
    expect([await ruby.evaluate(source), releases(ruby)]).toEqual([result, index + 1]);
  }
  const ownWaits = 'before = $ticks; sleep 0.1; `sleep 0.1`; Thread.new { sleep 0.1 }.join; $ticks - before';
  expect([await ruby.evaluate(ownWaits), releases(ruby)]).toEqual(['0', 6]);
  await expect(ruby.evaluate('Timeout.timeout(0.05) { sleep 40 }')).rejects.toThrow('Timeout::Error');
  expect([await ruby.continue(), ruby.stdout, releases(ruby)]).toEqual(['exited', 'done\n', 6]);
});

installed('threads that an evaluation has let run show where they are now, and cannot end the stop', `
  jobs, replies, finish = Queue.new, Queue.new, Queue.new
  Thread.new do
    Thread.current.name = "worker"
    first = jobs.pop
    replies << first  # @needed
    jobs.pop          # @second
  end
  asker = Thread.new do
    Thread.pass until jobs.num_waiting == 1 && finish.num_waiting == 1
    puts "asked"      # @stop
  end
  finish.pop
`, async (ruby, project) => {
  await ruby.runTo('stop');
  await ruby.breakAt('needed');
  const worker = await threadNamed(ruby, 'worker');
  expect(await evaluateIn(ruby, worker, 'first')).toBe('nil');
  expect(await ruby.evaluate('finish << 1; jobs << 5; replies.pop.tap { Thread.pass until jobs.num_waiting == 1 }')).toBe('5');
  expect(ruby.log).toContain(`went past main.rb:${project.at('needed').line} without stopping`);
  expect((await ruby.frames(worker)).find(({ source }) => source).line).toBe(project.at('second').line);
  expect(await evaluateIn(ruby, worker, 'first')).toBe('5');
  expect(await ruby.continue()).toBe('exited');
});

installed('an evaluation that waits does not run the fiber scheduler, and stays in its fiber', `
  require "async"
  require "timeout"
  ticks, jobs, lock = 0, Thread::Queue.new, Monitor.new
  Thread.new { loop { jobs.pop << :served } }
  Async do |task|
    task.async { 3.times { sleep 0.01; ticks += 1 } }
    Thread.current[:mine] = 1
    lock.synchronize do
      puts ticks  # @stop
    end
  end
  puts ticks
`, async (ruby) => {
  await ruby.runTo('stop');
  const waits = 'sleep 0.05; `sleep 0.05`; reply = Thread::Queue.new; jobs << reply; [reply.pop, lock.synchronize { Thread.current[:mine] }]';
  expect(await ruby.evaluate(waits)).toBe('[:served, 1]');
  await expect(ruby.evaluate('Timeout.timeout(0.05) { sleep 40 }')).rejects.toThrow('Timeout::Error');
  await expect(ruby.evaluate('Fiber.yield')).rejects.toThrow('other fibers');
  await expect(ruby.evaluate('task.children.first.wait')).rejects.toThrow('other fibers');
  expect(await ruby.evaluate('ticks')).toBe('0');
  expect([await ruby.continue(), ruby.stdout]).toEqual(['exited', '0\n3\n']);
});
