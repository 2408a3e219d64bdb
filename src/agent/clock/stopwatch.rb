# frozen_string_literal: true

module Bindscope
  # The monotonic clock, less the time for which it was paused, in nanoseconds. A module extends this, because a
  # module's frozen state can be read from any Ractor.
  module Stopwatch
    SECOND = 1_000_000_000
    SHORTEST_WAIT = 0.005

    def self.real = Process.clock_gettime(Process::CLOCK_MONOTONIC, :nanosecond)
    def self.extended(watch) = watch.start

    def start = @state = [0, nil].freeze

    def now
      lost, paused_at = @state
      (paused_at || Stopwatch.real) - lost
    end

    def lost
      lost, paused_at = @state
      paused_at ? lost + Stopwatch.real - paused_at : lost
    end

    def paused=(paused)
      @state = [lost, (Stopwatch.real if paused)].freeze unless paused.equal?(Integer === @state[1])
    end

    # While it is paused.
    def rewind_to(moment) = @state = [@state[1] - moment, @state[1]].freeze

    def wait_until(moment)
      while (left = (moment - now).fdiv(SECOND)).positive?
        Kernel.sleep(left < SHORTEST_WAIT ? SHORTEST_WAIT : left)
      end
    end
  end
end
