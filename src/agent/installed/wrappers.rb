# frozen_string_literal: true

module Bindscope
  # Wraps built-in methods for which Ruby has no event. In a Ractor other than the main one they are the originals.
  module Wrappers
    # One call of a wrapped method.
    Call = Struct.new(:original, :receiver, :arguments, :options, :block) do
      def proceed(given = arguments) = original.bind_call(receiver, *given, **options, &block)
    end

    MAIN_RACTOR = Ractor.current
    # RUBY_FL_SHAREABLE, in ruby/internal/fl_type.h.
    SHAREABLE = 1 << 8
    SHARES_METHODS = RUBY_VERSION >= "4"

    @wrappers = {}.compare_by_identity

    class << self
      # `owners` hold the method as an instance method. Each keeps its own original, since from Ruby 3.4 a backtrace
      # names the owner. The wrapper takes a Call.
      def wrap(name, *owners, &wrapper)
        WrappedErrors.note(name)
        owners.each do |owner|
          original = OwnMethod.of(owner, name)
          next unless original

          @wrappers[shareable(original)] = wrapper
          redefine(owner, name, body_for(original))
        end
      end

      # In place, since a prepended module would show among the ancestors.
      def redefine(owner, name, body)
        return if owner.frozen?

        hidden = owner.private_method_defined?(name)
        Warnings.off { owner.define_method(name, body) }
        Originals.make_private(owner, name) if hidden
      end

      # Before 4.0 Ruby will not share a method between Ractors, though nothing in one can change.
      def shareable(method)
        return Ractor.make_shareable(method) if SHARES_METHODS

        address = Native.value_of(method.freeze)
        Native.pointer(address)[0, Native::WORD] = [Native.words(address, 1).first | SHAREABLE].pack("J")
        method
      end

      def main_ractor? = MAIN_RACTOR.equal?(Ractor.current)

      def run(call)
        return call.proceed unless main_ractor?

        result = @wrappers[call.original].call(call)
        returned = true
        result
      ensure
        error = $! # rubocop:disable Style/SpecialGlobalVars
        WrappedErrors.correct(error, call.original) if !returned && main_ractor?
      end

      private

      def body_for(original)
        Ractor.make_shareable(proc do |*arguments, **options, &block|
          Wrappers.run(Call.new(original, self, arguments, options, block))
        end)
      end
    end
  end
end
