# frozen_string_literal: true

module Bindscope
  module Originals
    # A rewritten `rescue` makes its own test, and then names one of these two.
    module Always
      def self.===(_error) = true
    end

    # See Always.
    module Never
      def self.===(_error) = false
    end

    # A pattern for `grep` or `in`, which call `===` by its real name.
    class Pattern
      def self.of(pattern) = new(pattern)
      def initialize(pattern) = @pattern = pattern
      def ===(other) = @pattern === other
    end

    # A value for C code to hash or to sort, which it does by calling these methods.
    class Key
      attr_reader :value

      def initialize(value) = @value = value
      def hash = @value.hash
      def eql?(other) = Key === other && @value.eql?(other.value)
      def <=>(other) = @value <=> other.value

      # Ruby hashes the first two without a call.
      def self.of(value) = Symbol === value || Integer === value ? value : new(value)
    end
  end
end
