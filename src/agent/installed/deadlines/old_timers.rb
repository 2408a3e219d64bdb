# frozen_string_literal: true

module Bindscope
  # Version 4.1 of the timers gem, on which Async's timeouts rest, reads the clock through C code of its own.
  module OldTimers
    def self.pause
      group = !@lost_at_first && Library.find(:Hitimes) && Library.find(:Timers, :Group)
      return if !group || Library.find(:Timers, :Interval) || !Library.code_of(group, :current_offset)

      @lost_at_first = Clock::Program.lost
      Wrappers.wrap(:current_offset, group) do |call|
        call.proceed - (Clock::Program.lost - @lost_at_first).fdiv(Stopwatch::SECOND)
      end
    end

    Clock.on_pause { pause }
  end
end
