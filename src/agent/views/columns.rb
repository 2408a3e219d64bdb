# frozen_string_literal: true

module Bindscope
  module Views
    # Reads an ActiveModel::AttributeSet. A lazy one holds a column in up to three places: as an Attribute once it has
    # been assigned or asked about, as a cast value once it has been read, and as the database's raw value.
    class Columns
      include Fields

      # `raw` is true for a value that is yet to be cast.
      Cell = Struct.new(:held, :raw)
      LAZY_TABLES = %i[@casted_values @types @additional_types @default_attributes].freeze
      COMPARED_LENGTH = 100_000

      def initialize(set)
        @attributes = must_be(Hash, dig(set, :@attributes))
        @cast, @types, @extra_types, @defaults = LAZY_TABLES.map { |name| must_be(Hash, dig(set, name) || {}) }
        @stored = stored_values(dig(set, :@values) || {})
      end

      # Without those that the query did not select.
      def names
        all = [@types, @stored, @attributes].map { |table| Builtin::HASH.keys(table).grep(String) }.inject(:|)
        (all.grep(/\Aid\z/) | all).select { |name| include?(name) }
      end

      def include?(name)
        attribute = attribute(name)
        attribute ? !sort_of(attribute).eql?("Uninitialized") : entry?(@stored, name)
      end

      def present(name)
        attribute = attribute(name)
        return of_attribute(attribute) if attribute

        entry?(@cast, name) ? Cell.new(entry(@cast, name), false) : as_stored(name)
      end

      # What it was before it was assigned, or changed in place. nil if it has not changed.
      def former(name, present)
        attribute = attribute(name)
        original = attribute && original_of(attribute)
        before = original ? of_original(original) : (before_reading(name, attribute) unless present.raw)
        before if before && !alike?(before.held, present.held)
      end

      def alike?(one, other)
        return true if Builtin.same?(one, other)
        return Builtin::STRING.eql?(one, other) if kind?(one, String) && kind?(other, String)

        Preview.whole(one, COMPARED_LENGTH).eql?(Preview.whole(other, COMPARED_LENGTH))
      end

      private

      # From Rails 8 a row is an Array, with the index of each column.
      def stored_values(values)
        return values if kind?(values, Hash)

        row = copy(dig(values, :@row))
        indexes = must_be(Hash, dig(values, :@column_indexes))
        Builtin::HASH.keys(indexes).to_h { |name| [must_be(String, name), row[must_be(Integer, entry(indexes, name))]] }
      end

      def attribute(name) = entry(@attributes, name) || (entry(@defaults, name) unless entry?(@stored, name))
      def sort_of(attribute) = Shape.class_name(attribute).delete_prefix("ActiveModel::Attribute::")

      def as_stored(name)
        cell(entry(@stored, name), entry(@extra_types, name) || entry(@types, name), stored: true)
      end

      def of_attribute(attribute)
        field?(attribute, :@value) ? Cell.new(dig(attribute, :@value), false) : uncast(attribute)
      end

      def uncast(attribute)
        Kernel.raise UnknownLayout unless field?(attribute, :@value_before_type_cast)

        raw = dig(attribute, :@memoized_value_before_type_cast) || dig(attribute, :@value_before_type_cast)
        sort = sort_of(attribute)
        return Cell.new(raw, false) if sort.eql?("WithCastValue")

        cell(raw, dig(attribute, :@type), stored: sort.eql?("FromDatabase"))
      end

      def cell(raw, type, stored:)
        cast = ColumnCasts.of(raw, type, stored:)
        cast ? Cell.new(cast[0], false) : Cell.new(raw, true)
      end

      # Only a value that has been read can have been changed in place.
      def before_reading(name, attribute)
        return unless attribute ? field?(attribute, :@value) : entry?(@cast, name)

        before = attribute ? uncast(attribute) : as_stored(name)
        before unless before.raw
      end

      def original_of(attribute)
        original = dig(attribute, :@original_attribute)
        original && (original_of(original) || original)
      end

      # The original's own value may have been changed in place before the assignment.
      def of_original(original)
        return if sort_of(original).eql?("Uninitialized")

        uncast(original).then { |before| before.raw ? of_attribute(original) : before }
      end
    end
  end
end
