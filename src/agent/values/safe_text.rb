# frozen_string_literal: true

module Bindscope
  # The program's Strings as valid UTF-8 in which nothing can act on a terminal. The locale makes no difference.
  module SafeText
    UNSAFE = /[\u0000-\u001f\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/
    SPECIAL_IN_QUOTES = /["\\]|#(?=[{$@])/
    TERMINAL_STYLE = /\e\[[\d;]*m/
    ESCAPES = {
      "\n" => "\\n", "\t" => "\\t", "\r" => "\\r", "\e" => "\\e", "\a" => "\\a", "\b" => "\\b", "\f" => "\\f",
      "\v" => "\\v", "\x7f" => "\\x7F"
    }.freeze

    class << self
      # Up to `limit` bytes, as one line.
      def line(string, limit = 400)
        convert(head(string, limit)) { |text| text } + (cut?(string, limit) ? "…" : "")
      end

      def name(symbol) = line(Builtin::SYMBOL.name(symbol))

      # As `line`, but line breaks stay and colours go.
      def lines(string, limit)
        text = convert(head(string, limit), controls: false) { |part| part }.gsub(TERMINAL_STYLE) { "" }
        text.gsub(UNSAFE) { |char| char.match?(/[\n\t]/) ? char : escape(char) } + (cut?(string, limit) ? "…" : "")
      end

      # As a Ruby literal.
      def quote(string, limit)
        text = convert(head(string, limit)) { |part| part.gsub(SPECIAL_IN_QUOTES) { |char| "\\#{char}" } }
        return "\"#{text}\"" unless cut?(string, limit)

        "\"#{text}…\" (#{Builtin.decimal(Builtin::STRING.bytesize(string))} bytes)"
      end

      # The nearest offset, at or just before this one, that does not split a UTF-8 character.
      def boundary(string, offset)
        return offset unless Encoding::UTF_8.equal?(Builtin::STRING.encoding(string))

        back = [0, 1, 2, 3].first(offset + 1).index { |n| !continuation?(Builtin::STRING.getbyte(string, offset - n)) }
        offset - (back || 0)
      end

      private

      def continuation?(byte) = byte && byte >= 0x80 && byte < 0xc0
      def cut?(string, limit) = Builtin::STRING.bytesize(string) > limit
      def head(string, limit) = Builtin::STRING.byteslice(string, 0, boundary(string, limit))

      # Yields each run of real characters, for the caller to escape further. Other bytes become \xFF.
      def convert(bytes, controls: true)
        binary = Encoding::BINARY.equal?(bytes.encoding)
        runs(bytes).map do |run, readable|
          next hex(run) unless readable

          text = yield run
          controls && text.match?(UNSAFE) ? text.gsub(UNSAFE) { |char| escape(char, binary:) } : text
        end.join
      end

      def runs(bytes)
        whole = utf8(bytes)
        return [[whole, true]] if whole

        bytes.chars.map { |char| (text = utf8(char)) ? [text, true] : [char, false] }
      end

      # Under an empty locale, Ruby labels what it reads as US-ASCII, though it is nearly always UTF-8.
      def utf8(bytes)
        case bytes.encoding.name
        when "UTF-8", "US-ASCII"
          text = String.new(bytes, encoding: Encoding::UTF_8)
          text if text.valid_encoding?
        when "ASCII-8BIT", "BINARY" then String.new(bytes, encoding: Encoding::UTF_8) if bytes.ascii_only?
        else bytes.encode(Encoding::UTF_8) if bytes.valid_encoding?
        end
      rescue EncodingError
        nil
      end

      def hex(bytes) = bytes.bytes.map { |byte| Kernel.format("\\x%02X", byte) }.join
      def escape(char, binary: false) = ESCAPES[char] || Kernel.format(binary ? "\\x%02X" : "\\u%04X", char.ord)
    end
  end
end
