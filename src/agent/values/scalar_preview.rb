# frozen_string_literal: true

module Bindscope
  # Previews of the values that hold no others. Each method is named after a Shape.
  module ScalarPreview
    LARGEST_INTEGER_BITS = 20_000
    # A BigDecimal with more zeros than this is written with an exponent.
    LONGEST_DECIMAL = 30
    PLAIN_SYMBOL = /\A(?:@@?|\$)?[[:word:]&&[^\d]][[:word:]]*[?!=]?\z/
    REGEXP_FLAGS = { Regexp::MULTILINE => "m", Regexp::IGNORECASE => "i", Regexp::EXTENDED => "x" }.freeze

    class << self
      # nil for a shape that is not a scalar.
      def of(value, shape, limit) # rubocop:disable Metrics/CyclomaticComplexity
        case shape
        when :nil then "nil"
        when :boolean then value ? "true" : "false"
        when :integer then integer(value, limit)
        when :float then Builtin::FLOAT.to_s(value)
        when :string then SafeText.quote(value, limit)
        when :symbol then symbol(value, limit)
        when :module then Shape.module_name(value)
        when :regexp then regexp(value, limit)
        when :time then time(value)
        when :encoding then "#<Encoding:#{Builtin::ENCODING.name(value)}>"
        when :stream then SafeText.line(Builtin::STREAM.inspect(value))
        when :thread then thread(value)
        when :location then tagged(value, SafeText.line(Builtin::LOCATION.to_s(value)))
        when :date then tagged(value, native(value, :strftime, "%F"))
        when :date_time then tagged(value, native(value, :strftime, "%FT%T%:z"))
        when :decimal then decimal(value, limit)
        when :proc, :method, :unbound_method, :binding then Callable.preview(value, shape)
        end
      end

      # The date and the time of day, without a zone.
      def clock(time) = Builtin::TIME.strftime(time, "%F %T.%N")[/\A.*?(?=\.?0*\z)/]

      private

      def integer(value, limit)
        bits = Builtin::INTEGER.bit_length(value)
        return "#<Integer of #{Builtin.decimal(bits)} bits>" if bits > LARGEST_INTEGER_BITS

        bits < 64 ? Builtin.decimal(value) : SafeText.line(Builtin.decimal(value), [limit, 40].max)
      end

      def symbol(value, limit)
        name = Builtin::SYMBOL.name(value)
        text = SafeText.line(name, [limit, 60].max)
        return ":#{text}" if text.match?(PLAIN_SYMBOL)

        operator = name.bytesize < 5 && name.ascii_only? && Builtin::SYMBOL.inspect(value)
        operator && !operator.start_with?(':"') ? operator : ":#{SafeText.quote(name, limit)}"
      end

      def regexp(value, limit)
        options = Builtin::REGEXP.options(value)
        source = SafeText.line(Builtin::REGEXP.source(value), limit).gsub(%r{\\.|/}) { |part| part[1] ? part : "\\/" }
        "/#{source}/#{REGEXP_FLAGS.keys.map { |bit| options.anybits?(bit) ? REGEXP_FLAGS[bit] : '' }.join}"
      end

      def time(value)
        "#{clock(value)} #{Builtin::TIME.utc?(value) ? 'UTC' : Builtin::TIME.strftime(value, '%z')}"
      end

      def thread(value)
        name = Builtin::THREAD.name(value)
        tagged(value, [name && SafeText.quote(name, 60), Builtin::THREAD.status(value) || "dead"].compact.join(" "))
      end

      def decimal(value, limit)
        exponent = MethodLookup.native(value, :exponent)&.call
        text = MethodLookup.native(value, :to_s)&.call(exponent && exponent.abs <= LONGEST_DECIMAL ? "F" : "E")
        text && SafeText.line(text, [limit, 60].max)
      end

      def tagged(value, text) = text && "#<#{Shape.class_name(value)}: #{text}>"

      # An extension's method cannot be captured at load, so it is used only while it is still written in C.
      def native(value, name, *args)
        method = MethodLookup.native(value, name)
        SafeText.line(method.call(*args)) if method
      end
    end
  end
end
