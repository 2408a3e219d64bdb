# frozen_string_literal: true

# The debugger's side inside the program. HOST.md says how the parts fit.
module Bindscope
  AGENT_PATH = "<internal:bindscope/"
  AGENT_ROOT = File.dirname(File.expand_path(__FILE__))

  def self.load_agent(host) = compile_agent(host).each(&:eval)

  # Compiles what the build has made for the host, so that $LOADED_FEATURES and backtraces show nothing of ours.
  def self.compile_agent(host)
    source = File.read(File.join(AGENT_ROOT, "#{host}.rb"), encoding: Encoding::UTF_8)
    [RubyVM::InstructionSequence.compile(source, "#{AGENT_PATH}#{host}.rb>")]
  end
end
