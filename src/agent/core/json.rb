# frozen_string_literal: true

module Bindscope
  # Just enough JSON for the session's messages. Loading the json library would pin its version and hide a missing
  # `require` in the program.
  module Json
    TOKEN = /"(?:[^"\\]++|\\.)*+"|[-\d][-+.\deE]*|true|false|null|[\[\]{}]/
    LITERALS = { "true" => true, "false" => false, "null" => nil }.freeze
    UNESCAPED = { "b" => "\b", "f" => "\f", "n" => "\n", "r" => "\r", "t" => "\t" }.freeze
    NEEDS_ESCAPE = /["\\\x00-\x1f]/
    ESCAPED = [*0..31, 34, 92].to_h { |code| [code.chr, format("\\u%04x", code)] }.freeze

    # Keys, and the agent's other Symbols.
    @quoted = {}.compare_by_identity

    class << self
      # Trusts its input to be well formed: only the session writes it.
      def parse(text)
        open = [[]]
        String.new(text, encoding: Encoding::UTF_8).scan(TOKEN) do |token|
          case token
          when "[", "{" then open << []
          when "]" then open.pop.then { |items| open.last << items }
          when "}" then open.pop.then { |items| open.last << object(items) }
          else open.last << scalar(token)
          end
        end
        open.last.last
      end

      def generate(value, out = +"")
        case value
        when String then out << quote(value)
        when Symbol then out << (@quoted[value] ||= quote(value.name))
        when Integer then out << Kernel.format("%d", value)
        when Hash then generate_object(value, out)
        when Array then generate_array(value, out)
        else out << generate_scalar(value)
        end
      end

      private

      def object(items) = Array.new(items.length / 2) { |index| items[index * 2, 2] }.to_h

      def scalar(token)
        return unquote(token) if token.start_with?('"')

        LITERALS.fetch(token) { token.match?(/[.eE]/) ? token.to_f : token.to_i }
      end

      def unquote(token)
        text = token.byteslice(1, token.bytesize - 2)
        return text unless text.include?("\\")

        text.gsub(/\\(?:u(\h{4})|(.))/) do
          code, letter = Regexp.last_match.captures
          code ? [code.hex].pack("U").scrub : UNESCAPED.fetch(letter, letter)
        end
      end

      def generate_scalar(value)
        case value
        when TrueClass then "true"
        when FalseClass then "false"
        when Float then value.finite? ? Kernel.format("%.17g", value) : "null"
        else "null"
        end
      end

      def generate_object(hash, out)
        separator = "{"
        hash.each_pair do |key, value|
          next if NilClass === value

          generate(value, generate(key, out << separator) << ":")
          separator = ","
        end
        out << (separator.eql?("{") ? "{}" : "}")
      end

      def generate_array(array, out)
        out << "["
        array.each_index { |index| generate(array[index], index.equal?(0) ? out : out << ",") }
        out << "]"
      end

      def quote(string)
        text = string.ascii_only? ? string : utf8(string)
        "\"#{NEEDS_ESCAPE.match?(text) ? text.gsub(NEEDS_ESCAPE) { |character| ESCAPED[character] } : text}\""
      end

      # Under an empty locale Ruby labels UTF-8 paths as binary or US-ASCII.
      def utf8(string)
        case string.encoding.name
        when "UTF-8" then string.valid_encoding? ? string : string.scrub
        when "ASCII-8BIT", "US-ASCII" then String.new(string, encoding: Encoding::UTF_8).scrub
        else string.encode(Encoding::UTF_8, invalid: :replace, undef: :replace)
        end
      rescue EncodingError
        utf8(string.b)
      end
    end
  end
end
