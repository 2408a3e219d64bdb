# frozen_string_literal: true

module Bindscope
  # Short cuts to a Preview for the commonest values, since a general one costs many times the rest of an event.
  module TracePreview
    LENGTH = 60
    ITEMS = 8
    DEEPEST = 2
    MOST_CACHED = 4096
    PLAIN = /\A[ !$-\[\]-~]*\z/n
    SMALL = 1 << 29

    INTEGER_TO_S = Integer.instance_method(:to_s)
    FLOAT_TO_S = Float.instance_method(:to_s)
    ASCII_ONLY = String.instance_method(:ascii_only?)
    BYTESIZE = String.instance_method(:bytesize)
    ARRAY_LENGTH = Array.instance_method(:length)
    # A slice would share the array, and the program's next change would have to copy all of it.
    VALUES_AT = Array.instance_method(:values_at)
    HASH_LENGTH = Hash.instance_method(:length)
    PAIRS = Hash.instance_method(:to_a)
    CLASS_OF = Kernel.instance_method(:class)
    FIELDS = Kernel.instance_method(:instance_variables)
    FIELD = Kernel.instance_method(:instance_variable_get)

    @texts = {}.compare_by_identity

    class << self
      def of(value) = scalar(value) || composite(value, 1)

      def forget = @texts.clear

      private

      def scalar(value)
        case value
        when Integer then INTEGER_TO_S.bind_call(value) if value < SMALL && value > -SMALL
        when NilClass then "nil"
        when String then "\"#{value}\"" if plain?(value)
        when Symbol, TrueClass, FalseClass then cached(value) { Preview.of(value, LENGTH) }
        when Float then FLOAT_TO_S.bind_call(value)
        end
      end

      def plain?(string) = BYTESIZE.bind_call(string) <= LENGTH && ASCII_ONLY.bind_call(string) && PLAIN.match?(string)

      def composite(value, depth)
        text = case value
               when Array then list(value, depth)
               when Hash then table(value, depth)
               else object(value, depth)
               end
        text || Preview.of(value, LENGTH / depth)
      end

      def list(array, depth)
        count = ARRAY_LENGTH.bind_call(array)
        text, complete = parts(VALUES_AT.bind_call(array, 0...[count, ITEMS].min), depth) { |item| inner(item, depth) }
        return "[#{text}]" if complete && count <= ITEMS

        "[#{text}#{', …' if complete}]#{" (#{INTEGER_TO_S.bind_call(count)} items)" if depth.equal?(1)}"
      end

      def table(hash, depth)
        return if HASH_LENGTH.bind_call(hash) > ITEMS

        text, = parts(PAIRS.bind_call(hash), depth) do |key, value|
          name = inner(key, depth)
          Preview::LABEL.match?(name) ? "#{name[1..]}: #{inner(value, depth)}" : "#{name} => #{inner(value, depth)}"
        end
        "{#{text}}"
      end

      def object(value, depth)
        name = cached(CLASS_OF.bind_call(value)) do
          Shape.of(value).equal?(:object) && !View.of(value) && Shape.class_name(value)
        end
        return if !name || name.eql?("Object")

        text, = parts(FIELDS.bind_call(value), depth) do |field|
          "#{cached(field) { Preview.of(field, LENGTH) }[1..]}=#{inner(FIELD.bind_call(value, field), depth)}"
        end
        text.empty? ? "#<#{name}>" : "#<#{name} #{text}>"
      end

      def inner(value, depth) = scalar(value) || composite(value, depth + 1)

      # The text of as many items as fit, and whether that is all of them.
      def parts(items, depth)
        room = depth > DEEPEST ? 0 : LENGTH / depth
        shown = []
        while shown.length < items.length && room.positive?
          shown << yield(items[shown.length])
          room -= shown.last.length + 2
        end
        complete = shown.length.equal?(items.length)
        [(complete ? shown : shown << "…").join(", "), complete]
      end

      def cached(key)
        @texts.fetch(key) do
          forget if @texts.length > MOST_CACHED
          @texts[key] = yield
        end
      end
    end

    Agent.on_disconnect { forget }
  end
end
