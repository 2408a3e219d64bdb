# frozen_string_literal: true

module Bindscope
  # Where an exception that has just been raised is going, judged before any rescue or ensure clause runs.
  class ExceptionPath
    TEST_RUNNERS = %r{/minitest/test\.rb\z|/rspec/core/example\.rb\z|/test/unit/testcase\.rb\z}n
    NOT_FAILURES = %w[
      Minitest::Skip RSpec::Core::Pending::SkipDeclaredInExample Test::Unit::OmittedError Test::Unit::PendedError
    ].freeze
    CONVERSION = /(?:\A|[#.])(?:Integer|Float|Rational|Complex)\z/
    CLASS_OF = Kernel.instance_method(:class)

    attr_reader :frames

    def initialize(error, frames)
      @error = error
      @frames = frames
    end

    # Takes {"only" => class names, "except" => class names}, or nil for a filter that is off.
    def passes?(filter)
      filter && (filter["only"].empty? || kind_of_any?(filter["only"])) && !kind_of_any?(filter["except"])
    end

    def stops_at_raise?(filters)
      passes?(filters["raisedInLibraries"]) || (passes?(filters["raised"]) && reaches_user_code?)
    end

    # An exception that leaves a fiber is raised again in its resumer, and is judged then.
    def certainly_uncaught? = !rescuer_index && !rescuable_in_c? && frames.last&.iseq && Fiber.current.blocking?

    def fails_test?
      rescuer_index && TEST_RUNNERS.match?(frames[rescuer_index].path.b) && reaches_user_code? &&
        !kind_of_any?(NOT_FAILURES) && !rescuable_in_c? && !pending_example?
    end

    # A library's clause further out than the user's code may well report the exception and exit.
    def may_escape?
      return false unless user_index
      return true unless rescuer_index && @verdict == :for_good

      rescuer_index > user_index && !UserCode.path?(Code.path(frames[rescuer_index].iseq))
    end

    # False for one that a library raises and rescues by itself.
    def reaches_user_code? = user_index && (!rescuer_index || rescuer_index >= user_index)

    def user_index
      @user_index ||= frames.index { |frame| frame.iseq && UserCode.path?(Code.path(frame.iseq)) }
    end

    private

    def kind_of_any?(names) = !names.empty? && CLASS_OF.bind_call(@error).ancestors.map(&:name).intersect?(names)

    def rescuer_index
      return @rescuer_index if defined?(@rescuer_index)

      above = nil
      @rescuer_index = frames.index do |frame|
        @verdict = frame.iseq && RescueTable.for(frame.iseq).verdict(@error, frame, above)
        above = frame
        @verdict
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
