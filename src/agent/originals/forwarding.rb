# frozen_string_literal: true

module Bindscope
  module Originals # :nodoc:
    # A receiver's items, for the methods of Enumerable and Enumerator, which get them by calling `each`.
    class Walk
      def initialize(receiver, hidden, arguments)
        @receiver = receiver
        @hidden = hidden
        @arguments = arguments
      end

      def each(&) = @receiver.__send__(@hidden, *@arguments, &)
    end

    # The bodies of the hidden names that are no copy of a method. Each learns its name from `__callee__`.
    module Forwarding
      # For an object that is neither Ruby's nor the agent's, such as a library's.
      ruby2_keywords def by_real_name(*arguments, &) = __send__(REAL_NAMES.fetch(Kernel.__callee__), *arguments, &)

      def through_each(*arguments, &)
        walk = Walk.new(self, EACH, NO_ARGUMENTS)
        result = walk.__send__(REAL_NAMES.fetch(Kernel.__callee__), *arguments, &)
        walk.equal?(result) ? self : result
      end

      def as_enumerator(*arguments)
        Walk.new(self, HIDDEN_NAMES.fetch(:call).fetch(REAL_NAMES.fetch(Kernel.__callee__)), arguments).to_enum
      end

      # For `*value`. Ruby's own classes are not asked whether they have `to_a`, which the program may have undefined.
      def to_splat
        case self
        when nil, Array, Hash, Range, MatchData then to_a
        else Kernel === self && respond_to?(:to_a) ? to_a : [self]
        end
      end

      # For `first, second = value`.
      def to_spread = [self]
    end

    Originals.forward(Forwarding, Walk)
  end
end
