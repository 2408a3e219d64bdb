# frozen_string_literal: true

module Bindscope
  # Keeps the compiled agent in the folder that Bindscope names, once for each Ruby, since every process has to load it.
  module AgentCache
    BUILD = [RUBY_VERSION, RUBY_REVISION[0, 10], RUBY_PLATFORM].join("-")
    FOLDER = ENV.fetch("BINDSCOPE_AGENT", "").b.split("\n")[4]
    FILE = "#{FOLDER}/agent-#{BUILD}".freeze

    class << self
      # The block compiles it.
      def fetch
        return yield unless FOLDER

        read || yield.tap { |code| write(code) }
      end

      private

      def read
        binaries = Marshal.load(File.binread(FILE)) # rubocop:disable Security/MarshalLoad
        binaries.map { |binary| RubyVM::InstructionSequence.load_from_binary(binary) }
      rescue StandardError
        nil
      end

      # The installation may be read-only.
      def write(code)
        Dir.mkdir(FOLDER) unless File.directory?(FOLDER)
        File.binwrite("#{FILE}.#{Process.pid}", Marshal.dump(code.map(&:to_binary)))
        File.rename("#{FILE}.#{Process.pid}", FILE)
      rescue StandardError
        nil
      end
    end
  end
end
