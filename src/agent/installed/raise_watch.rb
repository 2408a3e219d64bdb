# frozen_string_literal: true

module Bindscope
  # Runs the RaiseHooks so that nothing can escape from them.
  #
  # A TracePoint's block may not even fit on a full stack. So the VM's hook is the C function behind Kernel#Integer,
  # which calls `to_int` under rb_protect and then falls back on methods that need no frame. Interrupts are put off
  # until the raise is under way.
  module RaiseWatch
    RAISE_EVENT = 0x80
    SAFE_WITH_RAW_ARGUMENT = 0x01 | 0x04

    # What the C function is given.
    class Listener < BasicObject
      attr_reader :to_str, :to_i

      def initialize = @to_i = 0

      # A kill that was queued behind this exception waits for a blocking call, but `handle_interrupt` would hasten it.
      def to_int
        queued = false
        ::Thread.handle_interrupt(Quiet::NO_INTERRUPTS) do
          queued = ::Thread.pending_interrupt?
          RaiseWatch.raised
        end
        FiberContext.current.unflag_pending_interrupts if queued
        0
      end
    end

    LISTENER = Listener.new

    class << self
      def switch(on)
        return switch_trace_point(on) unless FiberContext.known?

        function = Native.variable("rb_Integer").to_i
        listener = Native.value_of(LISTENER)
        Native.without_moving do
          next Native.function("rb_remove_event_hook_with_data", 2).call(function, listener) unless on

          Native.function("rb_add_event_hook2", 4).call(function, RAISE_EVENT, listener, SAFE_WITH_RAW_ARGUMENT)
        end
      end

      def raised
        RaiseHook.dispatch(CurrentEvent::ANY_HOOK)
      rescue SystemStackError
        nil
      rescue Exception => e # rubocop:disable Lint/RescueException
        # A signal handler raised it, so it belongs to the program.
        ::Thread.current.raise(e)
      ensure
        FiberContext.current.put_off_interrupts
      end

      private

      def switch_trace_point(on)
        @trace_point ||= TracePoint.new(:raise) { |event| RaiseHook.dispatch(event) }
        on ? @trace_point.enable : @trace_point.disable
      end
    end
  end
end
