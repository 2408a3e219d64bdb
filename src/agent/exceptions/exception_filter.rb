# frozen_string_literal: true

module Bindscope
  # Tells exceptions apart by the names of their classes.
  module ExceptionFilter
    CLASS_OF = Kernel.instance_method(:class)
    ANCESTORS = Module.instance_method(:ancestors)
    NAME = Module.instance_method(:name)

    class << self
      # Takes {"only" => class names, "except" => class names}, or nil for a filter that is off.
      def passes?(filter, error)
        filter && (filter["only"].empty? || kind?(error, filter["only"])) && !kind?(error, filter["except"])
      end

      def kind?(error, names)
        !names.empty? && ANCESTORS.bind_call(CLASS_OF.bind_call(error)).any? { names.include?(NAME.bind_call(_1)) }
      end

      # `exit`, a signal and a cancelled evaluation are no errors.
      def error?(error) = !(SystemExit === error || SignalException === error || Cancelled === error)
    end
  end
end
