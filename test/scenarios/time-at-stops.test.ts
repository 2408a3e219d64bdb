import { setTimeout as think } from 'node:timers/promises';
import { expect } from 'vitest';
import { scenario } from '../support/scenario';

// Each deadline is a second away. The program needs next to none of that, and the stops take more than all of it.
const LONGER_THAN_THE_DEADLINE = 1200;
const installed = { engines: ['installed'] };

scenario('time at a stop does not count towards a timeout, which still expires', `
  require "timeout"
  def now = Process.clock_gettime(Process::CLOCK_MONOTONIC)
  deadline = now + 1
  begin
    Timeout.timeout(1) do
      Timeout.timeout(40, IOError) do
        answer = 42    # @thinking
        p answer       # @evaluating
        sleep 0.01
        p now < deadline
      end
      sleep 40
    end
  rescue Timeout::Error
    p :expired
  end
`, async (ruby) => {
  await ruby.runTo('thinking');
  await think(LONGER_THAN_THE_DEADLINE);
  expect(await ruby.stepOver()).toBe('evaluating');
  expect(await ruby.evaluate('began = now; sleep 1.2; now - began > 1')).toBe('true');
  await expect(ruby.evaluate('Timeout.timeout(0.01) { sleep 40 }')).rejects.toThrow('Timeout::Error');
  expect([await ruby.continue(), ruby.stdout]).toEqual(['exited', '42\ntrue\n:expired\n']);
});

scenario('a stop in one thread does not expire the deadlines of the others', `
  require "async"
  require "net/http"
  require "timeout"
  require "webrick"
  results = Queue.new
  server = TCPServer.new("127.0.0.1", 0)
  waiters = [
    Thread.new { Net::HTTP.start("127.0.0.1", server.addr[1], read_timeout: 1, max_retries: 0) { _1.get("/").body } },
    Thread.new { Timeout.timeout(1) { results.pop } },
    Thread.new { WEBrick::Utils.timeout(1) { results.pop } },
    Thread.new { Async { |task| task.with_timeout(1) { task.sleep(0.01) until $resumed; :async } }.wait },
    Thread.new { Thread.new { sleep }.join(1) },
  ]
  client = server.accept
  watchdog = Thread.new do
    sleep 1
    Thread.main.raise("watchdog")
  end
  woken = Thread.new do
    sleep
    :woken
  end
  Thread.pass until Thread.list.count { !_1.stop? } == 1
  sleep 0.01  # @stop
  client.write("HTTP/1.1 200 OK\\r\\nContent-Length: 2\\r\\n\\r\\nok")
  results << 1 << 1
  $resumed = true
  p waiters.map(&:value), woken.wakeup.value
  p((sleep 40 rescue $!.message))
`, async (ruby) => {
  await ruby.runTo('stop');
  await think(LONGER_THAN_THE_DEADLINE);
  await ruby.dap.until(() => ruby.log.includes('The time limit of `join` at main.rb:'));
  expect([await ruby.continue(), ruby.stderr]).toEqual(['exited', '']);
  expect(ruby.stdout).toBe('["ok", 1, 1, :async, nil]\n:woken\n"watchdog"\n');
}, installed);

scenario('a stop in a child does not expire the deadlines of its parent', `
  require "timeout"
  def now = Process.clock_gettime(Process::CLOCK_MONOTONIC)
  reader, writer = IO.pipe
  child = fork do
    writer.puts "ready"
    sleep 0.01  # @stop
    exit!(0)
  end
  reader.gets
  began = now
  p Timeout.timeout(1) { Process.wait2(child).last.success? }, now - began < 1
  p((Timeout.timeout(0.01) { sleep 40 } rescue $!.class))
`, async (ruby) => {
  await ruby.runTo('stop');
  await think(LONGER_THAN_THE_DEADLINE);
  expect([await ruby.continue(), ruby.stdout]).toEqual(['exited', 'true\ntrue\nTimeout::Error\n']);
}, installed);
