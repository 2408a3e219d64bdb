# frozen_string_literal: true

module Bindscope
  # Reads one column of a record at every line. Rails puts another object in its place when it casts or saves it, so
  # this gives the same object for as long as the column means the same.
  class ColumnReader
    include Fields

    def initialize(record, name)
      @record = record
      @name = name
      @holders = holders
      @columns = Views::Columns.new(@holders[0])
      @given = @present = @columns.present(name)
    end

    def value
      now = holders
      return settle unless now.zip(@holders).any? { |one, other| !Builtin.same?(one, other) }

      assigned = !Builtin.same?(now[1], @holders[1]) && dig(now[1], :@original_attribute)
      @holders = now
      @columns = Views::Columns.new(now[0])
      before = @present
      @present = @columns.present(@name)
      @given = @present unless same_meaning?(before, assigned)
      @given.held
    rescue StandardError
      @given.held
    end

    private

    # The set, the column's Attribute, and its cast value in either.
    def holders
      set = dig(@record, :@attributes)
      attribute = entry(dig(set, :@attributes), @name)
      [set, attribute, dig(attribute, :@value), entry(dig(set, :@casted_values) || {}, @name)]
    end

    # A raw value cannot be compared with a cast one, so then only an assignment counts.
    def same_meaning?(before, assigned)
      @columns.alike?(before.held, @present.held) || ((before.raw || @present.raw) && !assigned)
    end

    # A String or a JSON column may have been changed in place.
    def settle
      mutable = !@present.raw && !@given.raw && (Shape.of(@present.held) in :string | :array | :hash)
      @given = @present if mutable && !@columns.alike?(@given.held, @present.held)
      @given.held
    end
  end
end
