# frozen_string_literal: true

module Bindscope
  module Views
    # Works out what ActiveRecord would cast a raw value to, for the types where that is certain. The record is not
    # touched, and the type's own code does not run.
    module ColumnCasts
      extend Fields

      TYPE_NAME = /\AActive(?:Model|Record)::(?:\w+::)*(\w+)\z/
      KINDS = {
        integer: %w[Integer BigInteger UnsignedInteger SQLite3Integer], float: %w[Float], decimal: %w[Decimal],
        string: %w[String ImmutableString Text MysqlString SpecializedString], boolean: %w[Boolean], date: %w[Date],
        time: %w[DateTime Time Timestamp TimestampWithTimeZone TimeZoneConverter], json: %w[Json Jsonb],
        enum: %w[EnumType], untyped: %w[Value]
      }.flat_map { |kind, names| names.map { |name| [name, kind] } }.to_h.freeze
      BOOLEANS = { true => %w[true 1 t], false => %w[false 0 f] }
                 .flat_map { |truth, previews| previews.map { |preview| [preview, [truth]] } }.to_h.freeze
      NUMBER = /\A"?(-?\d{1,15}(?:\.(\d{1,15}))?)"?\z/
      LONGEST_JSON = 20_000

      class << self
        # [value], or nil if only the type itself can tell. `stored` is false for what the program assigned.
        def of(raw, type, stored:)
          kind = KINDS[Builtin::MODULE.name(Builtin::OBJECT.class(type))&.slice(TYPE_NAME, 1)]
          return unless kind
          return [raw] if NilClass === raw || kind.equal?(:untyped)

          kind.equal?(:json) ? (json(raw) if stored) : __send__(kind, raw, type)
        rescue StandardError
          nil
        end

        private

        def string(raw, _type) = ([raw] if kind?(raw, String))
        def boolean(raw, _type) = BOOLEANS[Preview.of(raw, 0)[/\A"?(\w+)"?\z/, 1]]
        def float(raw, _type) = kind?(raw, Float) ? [raw] : digits(raw)&.then { |number| [number[1].to_f] }
        def integer(raw, _type) = kind?(raw, Integer) ? [raw] : digits(raw)&.then { |number| [number[1].to_i] }
        def digits(raw) = NUMBER.match(Preview.of(raw, 40))

        # Digits that the column's scale or precision would round are left raw.
        def decimal(raw, type)
          whole, fraction = digits(raw)&.captures
          return unless whole && (fraction || "").sub(/0+\z/, "").length <= (dig(type, :@scale) || 15)
          return if whole.delete_suffix(".0").count("0-9") > [dig(type, :@precision) || 15, 15].min

          [native(Kernel, :BigDecimal, whole)]
        end

        def date(raw, _type)
          return [raw] if Shape.of(raw).equal?(:date)

          parts = /\A"(\d{4})-(\d\d)-(\d\d)"\z/.match(Preview.of(raw, 0))
          [native(loaded_class(:Date), :civil, *parts.captures.map(&:to_i))] if parts
        end

        # Which zone a time gets depends on the thread that first reads it.
        def time(_raw, _type) = nil

        def enum(raw, type)
          mapping = must_be(Hash, dig(type, :@mapping))
          label = kind?(raw, Symbol) ? Builtin::SYMBOL.name(raw) : raw
          stored = Preview.of(raw, 1000)
          at = Builtin::HASH.values(mapping).index { |candidate| Preview.of(candidate, 1000).eql?(stored) }
          at ? [Builtin::HASH.keys(mapping)[at]] : ([label] if kind?(label, String) && entry?(mapping, label))
        end

        def json(raw)
          return unless kind?(raw, String) && Builtin::STRING.bytesize(raw) <= LONGEST_JSON

          source = Builtin::STRING.byteslice(raw, 0, LONGEST_JSON)
          [Json.parse(source)] if source.match?(/\A(?:\{.*\}|\[.*\])\z/m) && !source.match?(/\\ud/i)
        end
      end
    end
  end
end
