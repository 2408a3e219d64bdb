# frozen_string_literal: true

module Bindscope
  # Hands a StepPlan to the worker, which follows it without running any Ruby until a line meets it.
  module Steps
    class << self
      def arm(plan)
        repeated_iseq, repeated_index = plan.repeating
        # The worker holds the addresses of these, so they must outlive the step.
        @kept = [plan.entering, repeated_iseq]
        from, repeated = [plan.from_index, repeated_index].map { |index| index && plan.frames[index]&.address }
        Native.step(plan.anywhere, from, repeated && repeated_iseq, repeated, *plan.entering)
      end

      def disarm
        @kept = nil
        Native.cancel_step
      end

      def arrive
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
