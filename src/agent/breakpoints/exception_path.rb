# frozen_string_literal: true

module Bindscope
  # Where an exception that has just been raised is going, judged before any rescue or ensure clause runs.
  class ExceptionPath
    TEST_RUNNERS = %r{/minitest/test\.rb\z|/rspec/core/example\.rb\z}n
    NOT_FAILURES = %w[Minitest::Skip RSpec::Core::Pending::SkipDeclaredInExample].freeze
    CONVERSION = /(?:\A|[#.])(?:Integer|Float|Rational|Complex)\z/
    CLASS_OF = Kernel.instance_method(:class)

    attr_reader :frames

    def initialize(error, frames)
      @error = error
      @frames = frames
    end

    def class_names = @class_names ||= CLASS_OF.bind_call(@error).ancestors.filter_map(&:name)

    # An exception that leaves a fiber is raised again in its resumer, and is judged then.
    def certainly_uncaught? = !rescuer_index && !rescuable_in_c? && frames.last&.iseq && Fiber.current.blocking?

    def fails_test?
      rescuer_index && TEST_RUNNERS.match?(frames[rescuer_index].path.b) && reaches_user_code? &&
        !class_names.intersect?(NOT_FAILURES) && !rescuable_in_c? && !pending_example?
    end

    # False for one that a library raises and rescues by itself.
    def reaches_user_code? = user_index && (!rescuer_index || rescuer_index >= user_index)

    def user_index
      @user_index ||= frames.index { |frame| frame.iseq && UserCode.path?(Code.path(frame.iseq)) }
    end

    private

    def rescuer_index
      return @rescuer_index if defined?(@rescuer_index)

      @rescuer_index = frames.each_index.find do |index|
        iseq = frames[index].iseq
        above = frames[index - 1].iseq if index.positive?
        iseq && RescueTable.for(iseq).may_rescue?(@error, frames[index], (above if above && Code.clause?(above)))
      end
    end

    # The few places where Ruby's own C code rescues: `loop`, `Float(x, exception: false)` and probes for `to_ary`.
    def rescuable_in_c?
      return true if StopIteration === @error

      frames.each_with_index.any? do |frame, index|
        (NoMethodError === @error && frame.label.end_with?("method_missing")) ||
          (CONVERSION.match?(frame.label) && (index.positive? || TypeError === @error))
      end
    end

    def pending_example?
      defined?(::RSpec.current_example) && ::RSpec.current_example&.pending?
    end
  end
end
