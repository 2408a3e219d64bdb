# frozen_string_literal: true

# Timeout for a Ruby without threads: the worker's clock interrupts the block.
module Timeout
  # Unwinds the block past any plain `rescue`, and becomes an Error outside it.
  class ExitException < Exception # rubocop:disable Lint/InheritException
    def exception(*) = self
  end

  class Error < RuntimeError; end

  def timeout(seconds, error_class = nil, message = nil)
    return yield(seconds) if seconds.nil? || seconds.zero?
    raise ArgumentError, "Timeout sec must be a non-negative number" if seconds.negative?

    message ||= "execution expired"
    unwinder = ExitException.new(message)
    alarm = Bindscope::Alarms.set(seconds, error_class || unwinder, message)
    yield(seconds)
  rescue ExitException => e
    raise e.equal?(unwinder) ? Error.new(message) : e
  ensure
    Bindscope::Alarms.clear(alarm)
  end
  module_function :timeout
end
