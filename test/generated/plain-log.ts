import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { DebuggedRuby } from '../support/debugged-ruby';

/** Runs main.rb under a TracePoint that knows nothing of Bindscope, and writes a row for each line event. */
const LOGGER = `
  require "json"
  main = File.join(__dir__, "main.rb")
  $rows, stacks, frames = [], {}, 0
  def debugger = ($rows.last[:callsDebugger] = true) && nil
  at_exit { File.write(File.join(__dir__, "log.json"), JSON.generate($rows)) }
  TracePoint.new(:line, :call, :return, :b_call, :b_return) do |event|
    next unless event.path == main
    stack = stacks[Fiber.current] ||= stacks.empty? ? [{ id: 0 }] : []
    # A method that define_method made has the events of a block too.
    next if %i[call return].include?(event.event) && !File.readlines(main)[event.self.method(event.method_id).source_location[1] - 1].start_with?("def ")
    case event.event
    when :call, :b_call then stack.unshift({ id: frames += 1, block: (event.lineno if event.event == :b_call) })
    when :return, :b_return then stack.shift
    end
    lineless = event.event == :call && event.method_id == :short
    next unless event.event == :line || lineless
    $rows.pop if $rows.last&.values_at(:lineless, :stack) == [true, stack.map { _1.slice(:id, :block) }]
    $rows << {
      line: event.lineno, tick: $tick, x: event.binding.local_variable_get(:x), lineless: lineless,
      stack: stack.map { _1.slice(:id, :block) }, first: !stack[0][:begun],
      fiber: stacks.keys.index(Fiber.current), alive: stacks.keys.map(&:alive?)
    }
    stack[0][:begun] = true unless lineless
  end.enable
  load main
`;

/** What the engine's own Ruby does with the program when nothing debugs it. */
export async function plainLog(project, engine) {
  project.write('logger.rb', LOGGER);
  const { stdout, status } = engine === 'embedded'
    ? await runEmbedded(project)
    : spawnSync('ruby', [project.path('logger.rb')], { encoding: 'utf8' });
  return { stdout, exitCode: status, rows: JSON.parse(readFileSync(project.path('log.json'), 'utf8')) };
}

async function runEmbedded(project) {
  const ruby = new DebuggedRuby(project, 'embedded');
  await ruby.start({ program: project.path('logger.rb'), noDebug: true }).finally(() => ruby.dap.close());
  return { stdout: ruby.stdout, status: ruby.exitCode };
}
