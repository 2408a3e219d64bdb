# frozen_string_literal: true

module Bindscope
  # What the session shows of the exception at a stop.
  module ExceptionReport
    LONGEST_MESSAGE = 4000
    MOST_FRAMES = 200
    MOST_CAUSES = 5
    PLACES = Exception.instance_method(:backtrace_locations)

    def self.of(error, depth = 0)
      cause = Builtin::EXCEPTION.cause(error)
      {
        type: Shape.class_name(error),
        message: SafeText.lines(ExceptionText.message(error), LONGEST_MESSAGE),
        backtrace: Builtin::EXCEPTION.backtrace(error)&.first(MOST_FRAMES),
        cause: (of(cause, depth + 1) if cause && depth < MOST_CAUSES)
      }
    end
  end
end
