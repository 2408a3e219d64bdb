# frozen_string_literal: true

# The debugger's side inside the program. HOST.md says how the parts fit.
module Bindscope
  AGENT_PATH = "<internal:bindscope/"
  AGENT_ROOT = File.dirname(File.expand_path(__FILE__))
  # The other files register themselves with these as they load.
  FOUNDATION = %w[core/listeners.rb core/commands.rb core/agent.rb core/stop.rb core/scripts.rb].freeze

  def self.load_agent(host) = compile_agent(host).each(&:eval)

  # Compiles the files itself, so that $LOADED_FEATURES and backtraces show nothing of ours.
  def self.compile_agent(host)
    folders = ["core", "values", "breakpoints", "trace", host]
    (FOUNDATION | folders.flat_map { |folder| Dir.glob("#{folder}/*.rb", base: AGENT_ROOT) }).map do |name|
      source = File.read(File.join(AGENT_ROOT, name), encoding: Encoding::UTF_8)
      RubyVM::InstructionSequence.compile(source, "#{AGENT_PATH}#{name}>")
    end
  end
end
