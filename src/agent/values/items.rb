# frozen_string_literal: true

module Bindscope
  # The numbered contents of an Array, a Hash, a Set or a long String. A Hash's items are [key, value] pairs.
  module Items
    PIECE_BYTES = 200
    LONG_STRING_BYTES = 120
    WALKED = 1000

    class << self
      # nil for a value that is not a collection.
      def count(value)
        case Shape.of(value)
        when :array then Builtin::ARRAY.length(value)
        when :hash then Builtin::HASH.length(value)
        when :set then (table = table_of(value)) ? Builtin::HASH.length(table) : core_set(value)&.size(value)
        when :string then pieces(Builtin::STRING.bytesize(value))
        end
      end

      def first(value, count)
        return Builtin::ARRAY.slice(value, 0, count) if Builtin.kind?(value, Array)

        found = []
        each_item(value) { |item| (found << item).length < count || break }
        found
      end

      def page(value, start, count)
        case Shape.of(value)
        when :array then Builtin::ARRAY.slice(value, start, count) || []
        when :string then Array.new(count) { |index| piece(value, start + index) }
        else start + count <= WALKED ? first(value, start + count).drop(start) : far_page(value, start, count)
        end
      end

      # An evaluation may have changed any collection.
      def forget = columns.clear

      private

      def pieces(bytes) = ((bytes + PIECE_BYTES - 1) / PIECE_BYTES if bytes > LONG_STRING_BYTES)

      def piece(string, index)
        from, to = [index, index + 1].map { |n| SafeText.boundary(string, n * PIECE_BYTES) }
        Builtin::STRING.byteslice(string, from, to - from)
      end

      def each_item(value, &)
        return Builtin::HASH.each_pair(value) { |key, item| yield [key, item] } if Builtin.kind?(value, Hash)

        table = table_of(value)
        table ? Builtin::HASH.each_pair(table) { |key, _| yield key } : core_set(value)&.each(value, &)
      end

      # A table cannot be entered in the middle, so it is copied to Arrays, once per stop.
      def far_page(value, start, count)
        keys, values = (columns[value] ||= columns_of(value)).map { |column| column[start, count] || [] }
        values ? keys.zip(values) : keys
      end

      def columns = Stop.current.store(:item_columns) { {}.compare_by_identity }

      def columns_of(value)
        return [Builtin::HASH.keys(value), Builtin::HASH.values(value)] if Builtin.kind?(value, Hash)

        table = table_of(value)
        [table ? Builtin::HASH.keys(table) : Builtin::SET.to_a(value)]
      end

      def core_set(value) = (Builtin::SET if Builtin::CORE_SET && Builtin.kind?(value, Builtin::CORE_SET))

      # Before Ruby 4.0, a Set wraps a Hash.
      def table_of(set)
        table = Builtin::OBJECT.instance_variable_get(set, :@hash)
        table if Builtin.kind?(table, Hash)
      end
    end
  end
end
