import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { eventually, installed, isRunning } from './support';

installed('a breakpoint stops in a forked child, and a step over a fork stays in the parent', `
  exit! 0 unless fork         # @plain
  Process.wait                # @parent
  child = fork do
    role = "child"
    puts role                 # @child
    exit 4
  end
  p Process.wait2(child).last.exitstatus
`, async (ruby) => {
  await ruby.runTo('plain');
  expect([await ruby.stepOver(), ruby.threadId]).toEqual(['parent', 1]);
  await ruby.runTo('child');
  expect(ruby.threadId).not.toBe(1);
  await ruby.evaluate('role.upcase!');
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.exitCode, ruby.stdout]).toEqual([0, 'CHILD\n4\n']);
});

for (const terminal of [undefined, { columns: 80, rows: 24 }]) {
  installed(`a daemon is debugged after its parent has gone, ${terminal ? 'in a terminal' : 'on pipes'}`, `
    Process.daemon(true)
    exit!(0) if fork
    word = "written"
    File.write("out.txt", word)  # @daemon
  `, async (ruby, project) => {
    await ruby.runTo('daemon');
    await ruby.evaluate('word = "changed"');
    expect(await ruby.continue()).toBe('exited');
    expect(readFileSync(project.path('out.txt'), 'utf8')).toBe('changed');
  }, { terminal });
}

installed('exec carries on in another Ruby, and leaves other commands alone', {
  'main.rb': 'system("ruby", "second.rb", "quietly")\nexec("ruby", "second.rb")\n',
  'second.rb': `
    puts ARGV.size  # @second
    exec("sh", "-c", "echo $RUBYOPT$BINDSCOPE_AGENT.; exit 5") if ARGV.empty?
  `,
}, async (ruby) => {
  await ruby.runTo('second');
  expect([ruby.threadId, await ruby.evaluate('ARGV')]).toEqual([1, '[]']);
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.exitCode, ruby.stdout]).toEqual([5, '1\n0\n.\n']);
}, { env: { RUBYOPT: null } });

for (const terminal of [undefined, { columns: 80, rows: 24 }]) {
  installed(`Stop ends the whole tree, ${terminal ? 'in a terminal' : 'on pipes'}`, `
    %w[TERM INT HUP].each { |name| trap(name, "IGNORE") }
    pids = [$$, spawn("sleep", "600"), spawn("sleep", "600", pgroup: true), fork { Process.setsid; sleep }]
    pids << \`sleep 600 >/dev/null & echo $!\`.to_i
    sleep  # @stop
  `, async (ruby) => {
    await ruby.runTo('stop');
    const pids = JSON.parse(await ruby.evaluate('pids'));
    expect(pids.filter(isRunning)).toHaveLength(5);
    await ruby.request('terminate');
    await ruby.dap.nextEvent('terminated');
    await eventually(() => pids.filter(isRunning)).toEqual([]);
    expect(ruby.log).toBe('');
  }, { terminal });
}

installed('the run ends with its program, not with a command that the program left behind', `
  puts spawn("sleep", "600")
`, async (ruby) => {
  expect(await ruby.start()).toBe('exited');
  expect(ruby.stdout).toMatch(/^[1-9]\d+\n$/);
  expect(isRunning(Number(ruby.stdout))).toBe(true);
  process.kill(Number(ruby.stdout));
});

installed('a program can write to /dev/stdout, trap every signal, and be left running', `
  (Signal.list.keys - %w[EXIT KILL STOP SEGV BUS ILL FPE VTALRM CHLD CLD]).each { |name| trap(name) { puts name } }
  Process.kill("URG", $$)
  File.write("/dev/stdout", "spinning\\n")
  sleep 0.01 until $done
  1000.times { puts "x" * 1000 }
  File.write("done", "yes")
`, async (ruby, project) => {
  await ruby.begin();
  await ruby.printed('spinning');
  await ruby.pause();
  await ruby.evaluate('$done = true');
  expect(ruby.stdout).toContain('URG\n');
  await ruby.request('disconnect', { terminateDebuggee: false });
  await eventually(() => existsSync(project.path('done'))).toBe(true);
});

installed('a program that is killed at a stop ends the run, and can be restarted', `
  puts "begun"  # @stop
`, async (ruby) => {
  await ruby.breakAt('stop');
  await ruby.start();
  const pid = Number(await ruby.evaluate('$$'));
  const answer = ruby.evaluate('puts "asleep"; sleep');
  await ruby.printed('asleep');
  process.kill(pid, 'SIGKILL');
  await expect(answer).rejects.toThrow('The program has ended.');
  expect([await ruby.nextStop(), ruby.exitCode, ruby.log]).toEqual(['exited', 137, 'The program was ended by SIGKILL.\n']);
  await ruby.request('restart');
  expect(await ruby.nextStop()).toBe('stop');
});

for (const evaluating of [false, true]) {
  installed(`a program runs on when Bindscope is killed during ${evaluating ? 'an endless evaluation' : 'a stop'}`, `
    other = Thread.new { Thread.pass until $go }
    2.times do
      $go = true  # @stop
    end
    other.join
    File.write("done", ObjectSpace.each_object(TracePoint).count(&:enabled?))
  `, async (ruby, project) => {
    await ruby.breakAt('stop');
    await ruby.start();
    if (evaluating) {
      ruby.evaluate('puts "asleep"; sleep').catch(() => undefined);
      await ruby.printed('asleep');
    }
    ruby.dap.child.kill('SIGKILL');
    await eventually(() => existsSync(project.path('done')) && readFileSync(project.path('done'), 'utf8')).toBe('0');
  });
}

installed('malformed and oversized agent messages are reported, and the session goes on', `
  channel = Bindscope::Channel.current
  ["not JSON", "\\xFF\\xFE".b, '{"id":"x"}', '{"id":9999}', '{"event":"stopped","body":7}', "!process 1", "!running x",
   "x" * (65 << 20)].each { |line| channel.write(line) }
  Bindscope::Commands.define("threads") { "x" * (65 << 20) }
  puts "alive"  # @stop
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(ruby.log.match(/makes no sense/g)).toHaveLength(6);
  await expect(ruby.request('threads')).rejects.toThrow('larger than 64 MB');
  expect(await ruby.evaluate('6 * 7')).toBe('42');
  expect(await ruby.continue()).toBe('exited');
});

installed('the program gets a real terminal', `
  require "io/console"
  p [$stdin.tty?, $stdout.tty?, $stderr.tty?, $stdout.winsize]
  print "\\e[31mname?\\e[0m "
  name = gets
  p [name.b, $stdout.winsize]  # @read
  begin
    puts "waiting"
    sleep
  rescue Interrupt
    p [:interrupted, gets]
  end
  print "z" * 300_000
  exit 7
`, async (ruby) => {
  const type = (text) => ruby.request('bindscope/input', { text });
  await ruby.breakAt('read');
  await ruby.begin();
  await ruby.printed('[true, true, true, [30, 100]]\r\n\x1b[31mname?\x1b[0m ');
  await ruby.request('bindscope/resize', { columns: 120, rows: 40 });
  await type('Adé\x7fa\r');
  expect(await ruby.nextStop()).toBe('read');
  await ruby.request('continue', { threadId: 1 });
  await ruby.printed('["Ada\\n", [40, 120]]\r\nwaiting');
  await type('\x03');
  await ruby.request('bindscope/input', { end: true });
  expect([await ruby.nextStop(), ruby.exitCode]).toEqual(['exited', 7]);
  expect(ruby.stdout.endsWith(`[:interrupted, nil]\r\n${'z'.repeat(300_000)}`)).toBe(true);
}, { terminal: { columns: 100, rows: 30 } });
