# frozen_string_literal: true

module Bindscope
  # Where each thread last stopped. Several hooks can run for one event, and those after the stop must not stop again.
  module LastStop
    # A method with no line event stops in its call event. `call` is [fiber, depth] for that, until `hook` ends it.
    Spot = Struct.new(:iseq, :line, :call, :hook)

    @by_thread = {}

    class << self
      def note(stop)
        frames = stop.frames
        return unless frames.first&.iseq

        lineless = CurrentEvent.kind.equal?(:call) && Code.lineless_method?(frames.first.iseq)
        # A stop with a line of its own is at a call event, which the line event still follows.
        return if stop.line && !lineless

        spot = @by_thread[stop.thread_id] = spot_of(frames)
        await_return(spot, frames.length, stop.thread_id) if lineless
      end

      # Whether the event that this thread is in, on that line, is the one in which it stopped.
      def at?(iseq, line)
        last = @by_thread[Host.thread_id]
        return false unless last && last.iseq.equal?(iseq)
        return last.call.eql?([Fiber.current, Host.frames(Host.thread_id).length]) if last.call

        last.line.equal?(line) && CurrentEvent.kind.equal?(:line) && Host.still_at_stop?
      end

      def same_event?(frames) = spot_of(frames).then { |spot| at?(spot.iseq, spot.line) }
      def forget(thread_id) = @by_thread.delete(thread_id)&.hook&.disable
      def forget_all = @by_thread.dup.each_key { |thread_id| forget(thread_id) }

      private

      def spot_of(frames) = Spot.new(frames[Stack.owner_index(frames, 0)].iseq, frames.first.line)

      def await_return(spot, depth, thread_id)
        spot.call = [Fiber.current, depth]
        spot.hook = TracePoint.new(:return) { forget(thread_id) if Host.thread_id.equal?(thread_id) }
        spot.hook.enable(target: spot.iseq)
      end
    end

    Stop.on_enter { |stop| forget(stop.thread_id) }
    Stop.on_leave { |stop| note(stop) }
    Agent.on_disconnect { forget_all }
  end
end
