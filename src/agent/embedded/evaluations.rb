# frozen_string_literal: true

module Bindscope
  # Runs the program's code on the debugger's behalf, in a way that can be cancelled.
  module Evaluations
    @depth = 0

    class << self
      attr_reader :depth

      def any? = @depth.positive?

      def run
        @depth += 1
        outer_event = Native.enter_evaluation
        catch(self) { return yield }
        raise Cancelled
      ensure
        Native.leave_evaluation(outer_event)
        @depth -= 1
        Alarms.schedule
      end

      # A throw, because no `rescue` can stop one. It cannot leave a fiber, though, and an exception can.
      def cancel
        throw self if any?
      rescue UncaughtThrowError
        raise Cancelled, cause: nil
      end
    end
  end
end
