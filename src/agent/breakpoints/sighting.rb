# frozen_string_literal: true

module Bindscope
  # A value as it was at one moment, with the contents of the Arrays, Hashes and Strings in it.
  class Sighting
    MOST_CONTAINERS = 64
    SAME_ITEMS = Array.instance_method(:==)
    SAME_TEXT = String.instance_method(:==)

    attr_reader :preview

    def initialize(value)
      @value = value
      @preview = Preview.of(value)
      @contents = {}.compare_by_identity
      waiting = [value]
      note(waiting.shift, waiting) until waiting.empty? || @contents.length >= MOST_CONTAINERS
    end

    def matches?(value)
      same_value?(value) && @contents.all? { |container, contents| same_contents?(container, contents) }
    rescue StandardError
      false
    end

    private

    def same_value?(value)
      Builtin.same?(@value, value) || ((Float === value || Integer === value) && value.eql?(@value))
    end

    def note(container, waiting)
      contents = contents_of(container)
      return if !contents || @contents.key?(container)

      @contents[container] = contents
      waiting.concat(contents.first(MOST_CONTAINERS)) if Array === contents
    end

    # A slice shares its original's memory until either changes, so these copies are cheap to take and to compare.
    def contents_of(container)
      case container
      when String then Builtin::STRING.byteslice(container, 0..)
      when Array then Builtin::ARRAY.slice(container, 0..)
      when Hash then Builtin::HASH.values(container) + Builtin::HASH.keys(container)
      end
    end

    def same_contents?(container, contents)
      (String === contents ? SAME_TEXT : SAME_ITEMS).bind_call(contents, contents_of(container))
    end
  end
end
