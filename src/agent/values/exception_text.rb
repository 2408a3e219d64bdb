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
        else Shape.class_name(raw).eql?("NameError::message") ? missing_name(error) : Preview.of(raw)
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

      # Ruby words these on demand, by calling the receiver's `inspect` or its class's `name`.
      def missing_name(error)
        name = SafeText.name(Builtin::NAME_ERROR.name(error))
        receiver = Builtin::NAME_ERROR.receiver(error)
        return Builtin::EXCEPTION.to_s(error) if safe_to_describe?(receiver)
        return "uninitialized class variable #{name}" if name.start_with?("@@")
        return "uninitialized constant #{name}" if name.match?(/\A[[:upper:]]/) && !Builtin.kind?(error, NoMethodError)

        found = MethodLookup.find(receiver, Builtin::NAME_ERROR.name(error))
        return "#{MethodLookup.visibility(found)} method '#{name}' called for #{describe(receiver)}" if found

        sort = Builtin.kind?(error, NoMethodError) ? "method" : "local variable or method"
        "undefined #{sort} '#{name}' for #{describe(receiver)}"
      end

      def safe_to_describe?(receiver)
        owner = Builtin.kind?(receiver, Module) ? receiver : Builtin::OBJECT.class(receiver)
        RUBY_VERSION >= "3.3" && Builtin::MODULE.name(owner) &&
          %i[name respond_to?].all? { |name| MethodLookup.builtin?(owner, name) }
      end

      def describe(receiver)
        case Shape.of(receiver)
        when :nil, :boolean, :module then Preview.of(receiver)
        else Builtin.same?(receiver, Preview::MAIN) ? "main" : "an instance of #{Shape.class_name(receiver)}"
        end
      end
    end
  end
end
