import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { eventually } from '../installed/support';
import { megabytesOf, pastProcesses, printedLines, recorded } from './support';

recorded('nothing that is typed in the past reaches the present', `
  require "socket"
  signals = 0
  trap(:USR1) { signals += 1 }
  File.write("kept", "as it was")
  File.mkfifo("fifo")
  fifo = File.open("fifo", "r+").tap { |pipe| pipe.syswrite("mine") }
  log = File.open("kept", "r+")
  server = UNIXServer.new("door")
  near, far = UNIXSocket.pair
  pid = Process.pid                 # @before
  pid.itself                        # @here
  p [signals, File.read("kept"), fifo.read_nonblock(9), far.read_nonblock(9, exception: false), # @report
     server.accept_nonblock(exception: false), log.flock(File::LOCK_EX | File::LOCK_NB)]
`, async (ruby, project) => {
  await ruby.runTo('report');
  const files = readdirSync(project.folder);
  expect(await ruby.stepBack()).toBe('here');
  const refused = [
    'File.write("kept", "x")', 'File.write("new", "x")', 'log.syswrite("x")', 'log.truncate(0)', 'File.delete("kept")',
    'File.rename("kept", "moved")', 'Dir.mkdir("folder")', 'File.chmod(0, "kept")', 'File.open("fifo").read_nonblock(9)',
    'fifo.sysread(9)', 'near.syswrite("x")', 'near.send("x", 0)', 'UNIXSocket.new("door")', 'system("touch new", exception: true)',
    '`touch new`', 'Process.kill(0, Process.ppid)', 'Thread.new { Thread.current.report_on_exception = false; File.write("new", "x") }.join',
  ];
  for (const source of refused) await expect(ruby.evaluate(source), source).rejects.toThrow(/Errno::E/);
  await ruby.evaluate('Process.kill(:USR1, pid) rescue nil; File.open("kept").flock(File::LOCK_EX)');
  expect(await ruby.evaluate('[File.read("kept"), Process.pid == pid, require("ostruct") | true]')).toBe('["as it was", true, true]');

  const endless = ruby.evaluate('warn "asleep"; sleep').catch((error) => error.message);
  await ruby.dap.until(() => ruby.stderr.includes('asleep'));
  expect([await ruby.stepBack(), await endless]).toEqual(['before', 'cancelled']);
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toBe('[0, "as it was", "mine", :wait_readable, :wait_readable, 0]\n');
  expect(readdirSync(project.folder)).toEqual(files);
});

recorded('a recorded program has the children, descriptors, signals and exit code of a plain one', `
  ended = 0
  trap(:CHLD) { ended += 1 }
  reader, writer = IO.pipe
  lock = File.open(__FILE__).tap { |file| file.flock(File::LOCK_EX) }
  Thread.new { :other }.join
  [writer, lock].each(&:close)
  p reader.read_nonblock(1, exception: false), File.open(__FILE__) { |file| file.flock(File::LOCK_EX | File::LOCK_NB) }
  p ended, (Process.wait rescue $!.class), Dir["/proc/self/task/*/children"].map { |path| File.read(path) }.join
  p Dir.children("/proc/self/fd").map(&:to_i).select { |number| number < 200 }.sort, ENV.keys.grep(/LD_|BINDSCOPE/)
  p system("exit 3"), $?.exitstatus
  exit 7
`, async (ruby, project) => {
  await ruby.start();
  const plain = execFileSync('sh', ['-c', 'ruby main.rb; echo $?'], { cwd: project.folder, encoding: 'utf8' });
  expect(`${ruby.stdout}${ruby.exitCode}\n`).toBe(plain);
  expect(pastProcesses(project).length).toBeGreaterThan(1);
  await ruby.request('terminate');
  await eventually(() => pastProcesses(project)).toEqual([]);
});

recorded('no checkpoint outlives a Bindscope that is killed, nor does a copy that is busy', `
  3.times do |n|
    \`true\`
    n.itself                        # @inside
  end
`, async (ruby, project) => {
  expect([await ruby.start(), await ruby.stepBack()]).toEqual(['exited', 'inside']);
  ruby.evaluate('puts "busy"; Thread.handle_interrupt(Object => :never) { loop {} }').catch(() => {});
  await ruby.printed('busy');
  expect(pastProcesses(project).length).toBeGreaterThan(3);
  ruby.dap.child.kill('SIGKILL');
  await eventually(() => pastProcesses(project)).toEqual([]);
});

recorded('past its memory the oldest history goes, with a notice', `
  ballast = "." * (8 << 20)
  40.times do |round|
    ballast.tr!("^#{round % 10}", (round % 10).to_s)
    \`true\`
    puts round                      # @print
  end
  :done.itself                      # @done
`, async (ruby, project) => {
  await ruby.runTo('done');
  await eventually(() => megabytesOf(pastProcesses(project))).toBeLessThan(100);
  expect(ruby.log).toBe('The history has reached its 100 MB of memory. From now on its oldest part is dropped.\n');
  const { start } = await ruby.timeline();
  const [first, last] = [printedLines(ruby)[0], printedLines(ruby).at(-1)];
  expect(start).toBeGreaterThan(first.position);
  expect([await ruby.goTo(last.position), await ruby.evaluate('ballast[-1]')]).toEqual(['print', '"9"']);
  await ruby.goTo(first.position);
  expect(ruby.stop.position).toBeGreaterThanOrEqual(start);
}, { recordMemoryMb: 100 });

recorded('threads that switch too often for checkpoints run on, and leave a gap', `
  ping, pong = Queue.new, Queue.new
  Thread.new { loop { pong << ping.pop } }
  sum = 50_000.times.sum { |n| (ping << n) && pong.pop }
  sum.itself                        # @done
`, async (ruby) => {
  await ruby.runTo('done');
  expect(await ruby.evaluate('sum')).toBe('1249975000');
  const reasons = (await ruby.timeline()).gaps.map(({ reason }) => reason);
  expect(reasons).toContainEqual(expect.stringMatching(/faster than checkpoints could be taken/));
});

recorded('where no checkpoint can be had, there is a gap, and a step says why', `
  before = 1                        # @before
  handler = trap(:SYS) { :mine }
  hidden = 2
  hidden += 1                       # @hidden
  hidden.itself                     # @here
`, async (ruby) => {
  await ruby.runTo('here');
  expect((await ruby.timeline()).gaps).toEqual([{ first: 3, last: 5, reason: expect.stringMatching(/SIGSYS/) }]);
  expect([await ruby.stepBack(), ruby.stop.inPast]).toEqual(['here', false]);
  expect(ruby.log).toMatch(/^main.rb:4 ran in a gap of the history: .*SIGSYS/);
  expect(await ruby.goTo(1)).toBe('before');
});

recorded('a replay that differs is refused, and becomes a gap', `
  require "fiddle"
  # Machine code that reads the processor's own clock, which no journal sees.
  map = Fiddle::Function.new(Fiddle::Handle::DEFAULT["mmap"], [Fiddle::TYPE_LONG] * 6, Fiddle::TYPE_VOIDP)
  code = map.call(0, 4096, 7, 0x22, -1, 0).tap { |page| page[0, 3] = "\\x0f\\x31\\xc3".b }
  clock = Fiddle::Function.new(code, [], Fiddle::TYPE_INT)
  \`true\`
  cycles = clock.call               # @read
  cycles.itself                     # @differs
  cycles.itself                     # @here
`, async (ruby) => {
  await ruby.runTo('here');
  expect([await ruby.stepBack(), ruby.stop.inPast]).toEqual(['here', false]);
  expect(ruby.log).toMatch(/differed from the recording/);
  const { gaps } = await ruby.timeline();
  expect(gaps).toMatchObject([{ first: ruby.stop.position - 1, last: ruby.stop.position - 1 }]);
  expect(await ruby.goTo(ruby.stop.position - 2)).toBe('read');
});

recorded('a mapped file is in the past as it was, and is not written from there', `
  File.write("mapped", "a" * 4096)
  Warning[:experimental] = false
  buffer = IO::Buffer.map(File.open("mapped", "r+"))
  buffer.set_string("b")
  File.write("mapped", "c", 1)      # @first
  seen = buffer.get_string(0, 3)    # @second
  system("printf ddd | dd of=mapped conv=notrunc status=none")
  seen.itself                       # @here
`, async (ruby, project) => {
  await ruby.runTo('here');
  await ruby.walk('stepBack', 2);
  expect(await ruby.evaluate('buffer.get_string(0, 3)')).toBe('"bca"');
  expect([await ruby.stepBack(), await ruby.evaluate('buffer.get_string(0, 3)')]).toEqual(['first', '"baa"']);
  await ruby.evaluate('buffer.set_string("zzz")');
  expect(readFileSync(project.path('mapped'), 'utf8').slice(0, 4)).toBe('ddda');
});

recorded('a forked child has a history of its own', `
  total = 1
  pid = fork do
    total += 10                     # @add
    total.itself                    # @child
  end
  Process.wait(pid)                 # @wait
  total.itself                      # @parent
`, async (ruby) => {
  await ruby.runTo('child');
  expect([await ruby.stepBack(), await ruby.evaluate('total')]).toEqual(['add', '1']);
  await ruby.runTo('parent');
  expect([await ruby.stepBack(), await ruby.evaluate('total')]).toEqual(['wait', '1']);
});
