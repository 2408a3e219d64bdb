# frozen_string_literal: true

module Bindscope
  # Keeps the compiled agent beside its sources, once for each Ruby, since every debugged process has to load it.
  module AgentCache
    BUILD = [RUBY_VERSION, RUBY_REVISION[0, 10], RUBY_PLATFORM].join("-")
    FILE = File.expand_path("../cache/agent-#{BUILD}", AGENT_ROOT)

    class << self
      # The block compiles it.
      def fetch = read || yield.tap { |code| write(code) }

      private

      def read
        binaries = Marshal.load(File.binread(FILE)) # rubocop:disable Security/MarshalLoad
        binaries.map { |binary| RubyVM::InstructionSequence.load_from_binary(binary) }
      rescue StandardError
        nil
      end

      # The installation may be read-only.
      def write(code)
        Dir.mkdir(File.dirname(FILE)) unless File.directory?(File.dirname(FILE))
        File.binwrite("#{FILE}.#{Process.pid}", Marshal.dump(code.map(&:to_binary)))
        File.rename("#{FILE}.#{Process.pid}", FILE)
      rescue StandardError
        nil
      end
    end
  end
end
