# frozen_string_literal: true

module Bindscope
  module Originals # :nodoc:
    # Substitutes for the methods of numbers that call other methods.
    module ForNumber
      def ==(other) = Numeric === other && (self <=> other).equal?(0)
      def ===(other) = self == other
      def eql?(other) = equal?(other) || (other.instance_of?(self.class) && self == other)
      def positive? = self > 0 # rubocop:disable Style/NumericPredicate
      def negative? = self < 0 # rubocop:disable Style/NumericPredicate
      def between?(low, high) = self >= low && self <= high

      def clamp(low, high = nil)
        return clamp(low.begin || self, low.end) if Range === low
        return low if self < low

        high && self > high ? high : self
      end
    end

    # From Ruby 3.3 on, `times` is written in Ruby.
    module ForInteger
      def times(&) = (0...self).each(&).then { self }

      def step(limit, stride = 1)
        value = self - stride
        yield value while stride.positive? ? (value += stride) <= limit : (value += stride) >= limit
        self
      end
    end

    # Comparable's would call the program's `<=>`.
    module ForString
      def <(other) = (self <=> other).negative?
      def <=(other) = !(self <=> other).positive?
      def >(other) = (self <=> other).positive?
      def >=(other) = !(self <=> other).negative?
    end

    # These would call `<=>` or `each`.
    module ForRange
      def cover?(value)
        from_start = self.begin ? self.begin <=> value : -1
        to_end = self.end ? value <=> self.end : -1
        return false unless from_start && to_end

        from_start <= 0 && to_end < (exclude_end? ? 0 : 1)
      end

      def ===(value) = cover?(value)
      def include?(value) = cover?(value)
      def to_a = map { |item| item }
    end

    # Substitutes for the methods that take the name of another, or call one.
    module ForObject
      # Ruby 3.3's own calls `block_given?`.
      def then = yield(self)

      # A bare Object that the agent gives methods to is one of its own.
      def define_singleton_method(name, *method, &)
        native_define_singleton_method(name, *method, &)
        Own.hide(class << self; self; end, name) if instance_of?(Object)
        name
      end

      # It reaches what a written call would. Only `__send__` is for the program's methods.
      ruby2_keywords def public_send(name, *arguments, &)
        hidden = HIDDEN_NAMES[:call][name.to_sym]
        hidden ? __send__(hidden, *arguments, &) : native_public_send(name, *arguments, &)
      end
    end

    # A Struct that the agent defines is one of its own classes.
    module ForStructClass
      ruby2_keywords def new(*arguments, &body)
        return native_new(*arguments, &body) unless equal?(Struct)

        Own.adopt(native_new(*arguments)).tap { |made| made.class_eval(&body) if body }
      end
    end

    Originals.substitute(ForNumber, Integer, Float)
    Originals.substitute(ForInteger, Integer)
    Originals.substitute(ForString, String)
    Originals.substitute(ForRange, Range)
    Originals.substitute(ForObject, Object)
    Originals.substitute(ForStructClass, Struct.singleton_class)
    # Unlike `==`, this does not ask another kind of object whether it converts to a String.
    %i[== ===].each { |name| Originals.replace(String, name, String.instance_method(:eql?)) }
    [Object, NilClass, TrueClass, FalseClass].each { Originals.replace(_1, :===, BasicObject.instance_method(:equal?)) }
    Originals.replace(SystemCallError.singleton_class, :===, Module.instance_method(:===))
  end
end
