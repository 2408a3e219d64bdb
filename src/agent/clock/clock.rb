# frozen_string_literal: true

module Bindscope
  # Keeps the time spent at stops from counting towards the program's deadlines.
  module Clock
    # What the program reads as the monotonic clock. It runs during an evaluation, which may measure or wait.
    module Program
      extend Stopwatch
    end

    # For Timeout, which must not expire however long an evaluation takes.
    module Strict
      extend Stopwatch
    end

    @on_pause = Listeners.new

    class << self
      # At each stop, and when a process above or below this one stops.
      def on_pause(&) = @on_pause.add(&)

      def stop
        @stopped = true
        pause
        @reached = Program.now
      end

      def go
        Program.rewind_to(@reached) if @stopped && !@evaluating
        @stopped = false
        update
      end

      # :below, :above or nil: where another process of the run is stopped, which this one may be waiting for.
      def relative_stopped=(place)
        @relative = place
        place ? pause : update
      end

      # The time that an evaluation takes is given back at the end of the stop, unless the program has seen it pass.
      def evaluating
        return yield if @evaluating || !@stopped

        begin
          @evaluating = true
          update
          yield
        ensure
          @evaluating = false
          update
          @reached = Program.now if @seen
          @seen = false
        end
      end

      def seen_by_program = @seen = true

      def reset
        @relative = nil
        go
      end

      private

      def pause
        update
        MonotonicReadings.take_over
        @on_pause.call
      rescue StandardError => e
        # The listeners reach into libraries, and a version that they do not know must not cost the stop.
        Notice.once(:clock) { "Time at a stop may count towards a timeout: #{Trigger.describe(e)}" }
      end

      def update
        Program.paused = !@evaluating && (@stopped || @relative.equal?(:below))
        Strict.paused = @stopped || Symbol === @relative
      end
    end

    @stopped = @evaluating = false

    Stop.on_enter { stop }
    Stop.on_leave { go }
    Agent.on_disconnect { reset }
  end
end
