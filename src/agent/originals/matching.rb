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

    # An Array that is written as a key, as in `sites[[iseq, line]]`.
    class Tuple < Array; end

    # An argument that C code asks whether it converts to a Hash or an IO, by calling `respond_to?`.
    class Text < String
      def self.of(value) = String === value ? new(value) : value
    end

    # A value for C code to sort by.
    class Key
      attr_reader :value

      def initialize(value) = @value = value
      def <=>(other) = @value <=> other.value
    end

    # A set, for which Ruby calls nothing on the items.
    class KeySet
      BY_VALUE = [String, Numeric, Array, Hash, Struct, Range, Method, UnboundMethod].freeze

      def initialize(items)
        @by_identity = {}.compare_by_identity
        @by_hash = {}
        items.each { |item| add?(item) }
      end

      def include?(item)
        by_value?(item) ? @by_hash.fetch(item.hash, NO_ARGUMENTS).any? { _1.eql?(item) } : @by_identity.key?(item)
      end

      def add?(item)
        return false if include?(item)

        by_value?(item) ? (@by_hash[item.hash] ||= []) << item : @by_identity[item] = true
      end

      private

      def by_value?(item) = BY_VALUE.any? { |kind| kind === item }
    end
  end
end
