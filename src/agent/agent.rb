# frozen_string_literal: true

# The debugger's side inside the program. HOST.md says how the parts fit.
module Bindscope
  AGENT_PATH = "<internal:bindscope/"
  AGENT_ROOT = File.dirname(File.expand_path(__FILE__))
  HOSTS = %w[embedded installed].freeze

  def self.load_agent(host) = compile_agent(host).each(&:eval)

  # Compiles the files itself, so that $LOADED_FEATURES and backtraces show nothing of ours.
  def self.compile_agent(host)
    agent_files(host).map do |name|
      source = File.read(File.join(AGENT_ROOT, name), encoding: Encoding::UTF_8)
      RubyVM::InstructionSequence.compile(source, "#{AGENT_PATH}#{name}>")
    end
  end

  def self.agent_files(host)
    other_hosts = (HOSTS - [host]).map { |name| "#{name}/" }
    listed = File.readlines(File.join(AGENT_ROOT, "load_order.txt"), chomp: true)
    listed.reject { |line| line.empty? || line.start_with?("#", *other_hosts) }
  end
end
