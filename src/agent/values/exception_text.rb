# frozen_string_literal: true

module Bindscope
  # An exception's message, without `message` or `to_s`: a class may override either, and even Ruby's own
  # call the program's code when the message is not yet a String.
  module ExceptionText
    COPYING = %i[initialize_dup initialize_clone initialize_copy].freeze

    # Exception#== hands one message to the other's `==`, which is the only way to get at it untouched.
    class Catcher
      attr_reader :caught

      def ==(other)
        @caught = other
        false
      end
    end

    class << self
      def preview(error, limit)
        text = message(error)
        name = Shape.class_name(error)
        Builtin::STRING.bytesize(text).zero? ? "#<#{name}>" : "#<#{name}: #{SafeText.line(text, limit)}>"
      end

      def message(error)
        raw = raw_message(error)
        case Shape.of(raw)
        when :string then Builtin.kind?(error, UncaughtThrowError) ? uncaught_throw(error) : raw
        when :nil then Shape.class_name(error)
        when :exception then Shape.class_name(raw)
        else Shape.class_name(raw).eql?("NameError::message") ? NameErrorText.of(error) : Preview.of(raw)
        end
      end

      private

      def raw_message(error)
        return "" unless COPYING.all? { |name| MethodLookup.builtin?(error, name) }

        catcher = Catcher.new
        twin = Builtin::EXCEPTION.exception(Builtin::OBJECT.dup(error), catcher)
        catcher.caught unless Builtin::EXCEPTION.==(twin, error)
      end

      def uncaught_throw(error) = "uncaught throw #{Preview.of(Builtin::THROW.tag(error), 40)}"
    end
  end
end
