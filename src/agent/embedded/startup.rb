# frozen_string_literal: true

module Bindscope
  # What a fresh Ruby does as it starts, and a VM restored from the boot snapshot has yet to do.
  module Startup
    WINDOWS_PATH = %r{\A[a-z]:[\\/]}i

    class << self
      def run
        Random.srand((Process.clock_gettime(Process::CLOCK_REALTIME, :nanosecond) << 32) + Process.pid)
        $LOAD_PATH.unshift(*folders_in(ENV.fetch("RUBYLIB", "")))
        # Each write is then a moment of its own, and what was printed before a stop is there to read.
        $stdout.sync = true
        ConsoleOutput.origins = ConsoleOutput.identify
        Unsupported.watch
      end

      private

      def folders_in(list)
        return list.split(":").reject(&:empty?) unless list.match?(WINDOWS_PATH)

        list.split(";").map { |folder| "/#{folder.tr('\\', '/')}" }
      end
    end
  end
end
