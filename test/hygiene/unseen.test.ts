import { expect } from 'vitest';
import { DebuggedRuby } from '../support/debugged-ruby';
import { scenario } from '../support/scenario';
import { record } from '../trace/support';

const WORK = `
  def work(count)
    doubled = count * 2 # @work
    Integer("none")
  rescue ArgumentError
    doubled
  end
`;

/** A program that loads work.rb and calls `work` once prints the same whether or not it is debugged there. */
function unseen(title, program, { input = 'ref(:count).value', ...options } = {}) {
  scenario(title, { 'main.rb': program, 'work.rb': WORK }, async (ruby, project) => {
    const plain = new DebuggedRuby(project, ruby.engine, { noDebug: true });
    await plain.start().finally(() => plain.dap.close());
    await ruby.breakAt('work', { condition: 'count.to_s =~ /1/' });
    await ruby.request('setExceptionBreakpoints', { filters: ['uncaught'] });
    expect(await ruby.start()).toBe('work');
    await record(ruby);
    await Promise.all((await ruby.scopes()).map((scope) => ruby.variables(scope)));
    if (input) expect(await ruby.evaluate(input)).toBe('1');
    expect(await ruby.walk('stepOver', 2)).toEqual(['work.rb:3', 'work.rb:5']);
    expect(await ruby.continue()).toBe('exited');
    const outcome = ({ stdout, stderr, exitCode }) => [stdout.replace(/^.*(seed|Finished).*\n/gm, ''), stderr, exitCode];
    expect(outcome(ruby)).toEqual(outcome(plain));
    expect([plain.exitCode, ruby.log]).toEqual([0, '']);
  }, options);
}

unseen('a stop loads nothing, and no hook or warning of the program’s hears of it', `
  require "coverage"
  Coverage.start(lines: true, branches: true, methods: true)
  $heard = []
  class Module
    %i[method_added method_removed method_undefined included extended prepended const_added].each do |hook|
      define_method(hook) { |subject| $heard << [hook, subject] }
    end
  end
  class Object
    def self.inherited(subject) = $heard << [:inherited, subject]
    def singleton_method_added(name) = $heard << [:singleton_method_added, name]
    def method_missing(name, *) = ($heard << [:method_missing, name]; super)
  end
  def Warning.warn(text, **) = $heard << text
  $VERBOSE = true
  Warning[:deprecated] = Warning[:experimental] = true
  %i[$VERBOSE $stdout $stderr $0].each { |name| trace_var(name) { $heard << name } }
  state = -> { [$LOADED_FEATURES, Object.constants, global_variables, Thread.current.keys, Object.instance_methods].map(&:dup) }
  before = state.call
  require_relative "work"
  work(1)
  p state.call.zip(before).map { |now, earlier| now - earlier }, $heard
  p Coverage.result.keys.map { |path| File.basename(path) }
`);

unseen('the program’s own trace sees its own events alone', `
  require_relative "work"
  seen = []
  trace = TracePoint.new(:line, :call, :return, :c_call, :b_call, :raise, :script_compiled, :thread_begin) do |event|
    seen << "#{event.event} #{event.callee_id} #{File.basename(event.path.to_s)}:#{event.lineno}"
  end
  trace.enable { work(1) }
  puts seen
`, { input: '' });

unseen('frozen classes, swapped constants and a stopped clock change nothing', `
  class << Time
    def now = at(0)
  end
  def Process.clock_gettime(*) = 0
  path = "#{__dir__}/work.rb"
  %i[File Dir ENV Thread Encoding RbConfig].each do |name|
    Object.send(:remove_const, name)
    Object.const_set(name, Module.new)
  end
  load path
  [BasicObject, Object, Kernel, Module, Class, Binding, Process, Signal, IO, String, Array, Hash].each do |owner|
    [owner, owner.singleton_class].each(&:freeze)
  end
  p work(1), Time.now.to_i, Process.clock_gettime(Process::CLOCK_MONOTONIC)
`, { input: 'count' });

unseen('no stub of RSpec’s is reached', `
  require "rspec/autorun"
  RSpec.describe "work" do
    it "is done" do
      %i[file? exist? expand_path realpath binread size].each { |name| expect(File).not_to receive(name) }
      expect(Thread).not_to receive(:list)
      expect(Kernel).not_to receive(:format)
      expect(ENV).not_to receive(:[])
      expect(Process).not_to receive(:clock_gettime)
      expect($stdout).not_to receive(:flush)
      expect_any_instance_of(Binding).not_to receive(:local_variables)
      stub_const("TracePoint", Class.new)
      require_relative "work"
      expect(work(1)).to eq(2)
    end
  end
`, { engines: ['installed'] });

scenario('control frames are counted where a backtrace leaves some out', `
  RubyVM::InstructionSequence.compile(<<~RUBY, "<internal:inner>").eval
    def outer = [1].each { return inner }
    def inner = Bindscope::Code.frame_count
  RUBY
  p Bindscope::Code.frame_count, outer
`, async (ruby) => {
  await ruby.start();
  expect(ruby.stdout).toBe('1\n5\n');
});

scenario('a thread that is killed just after it is made to raise still reports the exception', `
  sleeper = Thread.new { sleep }
  Thread.pass until sleeper.stop?
  sleeper.raise("too late")
  sleeper.kill
  Thread.pass while sleeper.alive?
  p((sleeper.join rescue $!.message))
`, async (ruby) => {
  await ruby.launch();
  await ruby.request('setExceptionBreakpoints', { filters: ['uncaught'] });
  for (let place = await ruby.start(); place !== 'exited';) place = await ruby.continue();
  expect(ruby.stderr).toMatch(/terminated with exception.*too late/s);
  expect(ruby.stdout).toBe('"too late"\n');
}, { engines: ['installed'] });
