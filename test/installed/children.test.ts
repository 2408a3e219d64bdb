import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { installed } from './support';

const WORKER = 'puts "#{ARGV[0]} #{ENV["TAG"]}".strip  # @work\n';

installed('every way in which a Rake task starts a process is followed', {
  'worker.rb': WORKER,
  Rakefile: `
    require "open3"
    task :default do
      IO.popen("ruby worker.rb string") { |pipe| print pipe.read }
      print IO.popen([{ "TAG" => "inner" }, "ruby", "worker.rb", "array", { err: :out }]).read
      print IO.popen({ "TAG" => "outer" }, %w[ruby worker.rb env], "r").read
      print \`ruby worker.rb backticks; exit 3\`, $?.exitstatus, "\\n"
      print Open3.capture2("ruby", "worker.rb", "open3").first
      Thread.new { system("ruby worker.rb thread") }.join
      print RUBY_VERSION < "4" ? open("|ruby worker.rb open", &:read) : \`ruby worker.rb open\` # 4.0 dropped it
      require "pty"
      PTY.spawn("ruby worker.rb pty") { |terminal, _input, pid| puts terminal.gets.chomp; Process.wait(pid) }
      puts((\`no-such-command\` rescue $!.backtrace[0][/\\d+:in .*/].delete("\`'").sub("Kernel#", "")))
    end
  `,
}, async (ruby) => {
  await ruby.breakAt('work');
  const stopped = [];
  for (let place = await ruby.start(); place !== 'exited'; place = await ruby.continue()) {
    stopped.push(JSON.parse(await ruby.evaluate('ARGV[0]')));
  }
  expect(stopped).toEqual(['string', 'array', 'env', 'backticks', 'open3', 'thread', 'open', 'pty']);
  expect(ruby.stdout).toBe('string\narray inner\nenv outer\nbackticks\n3\nopen3\nthread\nopen\npty\n12:in \n');
  expect([ruby.exitCode, ruby.log]).toEqual([0, '']);
}, { command: ['rake'] });

installed('a Ruby that the user\'s own code starts is named as not debugged, and is debugged on request', {
  'worker.rb': WORKER,
  'main.rb': `
    system("true")
    2.times { print \`ruby worker.rb passed\` }
    ENV["BINDSCOPE_CHILDREN"] = "1"
    print \`ruby worker.rb asked\`
  `,
}, async (ruby) => {
  await ruby.runTo('work');
  expect(await ruby.evaluate('ARGV')).toBe('["asked"]');
  expect(ruby.log).toMatch(/^`ruby worker.rb passed` is not debugged, .* BINDSCOPE_CHILDREN=1 in the environment.\n$/);
});

installed('wrapped methods reach their own originals, and their errors read as on plain Ruby', `
  owners = []
  TracePoint.new(:c_call) { |call| owners << call.defined_class if call.method_id == :spawn }.enable do
    [-> { spawn("/missing") }, -> { Kernel.spawn("/missing") }, -> { Process.spawn("/missing") }].each do |start|
      start.call
    rescue SystemCallError => error
      p error.backtrace
    end
  end
  p owners
  p((IO.popen("true") { Integer("x") } rescue $!.backtrace), (IO.popen rescue $!.backtrace), (trap(:NONE) {} rescue $!.backtrace))
  p File.popen("true").class, IO.popen("-") { |pipe| pipe ? pipe.read : print("forked") }
`, async (ruby, project) => {
  expect(await ruby.start()).toBe('exited');
  expect(ruby.stdout).toBe(spawnSync('ruby', [project.path('main.rb')], { encoding: 'utf8' }).stdout);
});

installed('a Ractor runs as on plain Ruby, and the user hears that its breakpoints are passed', `
  Warning[:experimental] = false
  ready = true        # @before
  worker = Ractor.new do
    Ractor.receive    # @inside
    Process.wait(spawn("true"))
    clock = Process.clock_gettime(Process::CLOCK_MONOTONIC)
    [system("true"), \`echo hi\`, IO.popen("echo ho", &:read), trap("USR1", "IGNORE"), Thread.list.size, clock.class]
  end
  worker.send(ready)  # @after
  p worker.respond_to?(:value) ? worker.value : worker.take
`, async (ruby) => {
  await ruby.runTo('before');
  await ruby.breakAt('inside');
  await ruby.breakAt('after');
  expect(await ruby.continue()).toBe('after');
  expect(await ruby.evaluate('worker.class')).toBe('Ractor');
  expect(await ruby.continue()).toBe('exited');
  expect([ruby.stdout, ruby.stderr]).toEqual(['[true, "hi\\n", "ho\\n", "DEFAULT", 1, Float]\n', '']);
  expect(ruby.log).toMatch(/^The program starts a Ractor at main.rb:3\. .* passed without a stop\.\n$/);
});

for (const [way, closing] of [
  ['by number', '(3..255).each { |number| IO.for_fd(number).close rescue nil }'],
  ['as objects', 'ObjectSpace.each_object(IO) { |io| io.close if !io.closed? && io.fileno > 2 }'],
]) {
  installed(`a program that closes every descriptor ${way} runs on, and the user is told`, `
    ${closing}
    puts "went on"  # @after
  `, async (ruby) => {
    await ruby.breakAt('after');
    expect([await ruby.start(), ruby.exitCode, ruby.stdout]).toEqual(['exited', 0, 'went on\n']);
    expect(ruby.log).toMatch(/^Process \d+ has closed the file descriptor by which it was debugged\..*\n$/);
  });
}
