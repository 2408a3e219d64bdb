# frozen_string_literal: true

module Bindscope
  # Matches a stack with the recorded lines that its frames are on.
  module Positions
    class << self
      # For each of the thread's frames, the position of its line, or nil.
      def of(stop, thread_id)
        stop.store(:positions) { {} }[thread_id] ||= begin
          own = thread_id.equal?(stop.thread_id)
          # A stop with a line of its own is at a call, whose frame has yet to run one.
          match(stop.frames(thread_id), own && stop.unwound? ? at_raise(stop) : running(thread_id), own && stop.line)
        end
      end

      def running(thread_id)
        thread = thread_id.equal?(Host.thread_id) ? Thread.current : Threads.find(thread_id)
        thread ? RecorderLibrary.call(:running, Layout.context_of(thread)) : 0
      end

      # The library's name for a method or block: the address of its iseq's body.
      def code_of(iseq) = Native.words(Libc.call(:rb_iseqw_to_iseq, Native.value_of(iseq)), 3).last

      # The frame of any thread that is on the line at this position.
      def frame_on(stop, position)
        Host.threads.map(&:first).each do |thread|
          index = of(stop, thread).index(position)
          return { thread:, index: } if index
        end
        nil
      end

      private

      # The frames have ended. An exception that was raised again is shown at its first raise.
      def at_raise(stop)
        raises = []
        exception = Native.value_of(stop.exception)
        until (position = RecorderLibrary.call(:raised, exception, raises.length)).zero?
          raises << position
        end
        codes = stop.frames.filter_map { |frame| frame.iseq && code_of(frame.iseq) }
        raises.min_by { |found| codes.index(RecorderLibrary.call(:code, found)) || codes.length } || 0
      end

      def match(frames, position, entering)
        positions = Array.new(frames.length)
        frames.each_index do |index|
          owner = Stack.owner_index(frames, index)
          iseq = frames[owner].iseq
          next if position.zero? || !iseq || (entering && index.zero?)
          next unless code_of(iseq) == RecorderLibrary.call(:code, position)

          positions[index] = position
          position = RecorderLibrary.call(:caller, position) if owner == index
        end
        positions
      end
    end

    Commands.define("frameOn") { |args| frame_on(Stop.current, args["position"]) }
  end
end
