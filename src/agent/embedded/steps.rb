# frozen_string_literal: true

module Bindscope
  # Hands a StepPlan to the worker, which follows it without running any Ruby until a line meets it.
  module Steps
    class << self
      def arm(plan)
        @waiting = nil
        repeated_iseq, repeated_index = plan.repeating
        # The worker holds the addresses of these, so they must outlive the step.
        @kept = [plan.entering, repeated_iseq]
        from, repeated = [plan.from_index, repeated_index].map { |index| index && plan.frames[index]&.address }
        Native.step(plan.anywhere, from, repeated && repeated_iseq, repeated, *plan.entering)
      end

      # For a hook that runs before the worker has counted its line. The block runs once it has, in the same event.
      def at_this_line(&block)
        @waiting = block
        Native.step(true, nil, nil, nil)
      end

      def disarm
        @kept = @waiting = nil
        Native.cancel_step
      end

      def arrive
        return @waiting.tap { disarm }.call if @waiting

        iseq = EmbeddedFrame.innermost.iseq
        if Stepping.stops_in?(Code.path(iseq))
          disarm
          Stepping.arrive
        else
          @kept << iseq
          Native.pass_file_of(iseq)
        end
      end
    end
  end
end
