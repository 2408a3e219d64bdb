# frozen_string_literal: true

module Bindscope
  # The values in a recorded row, as previews with tabs between them. No preview holds a tab.
  module TraceText
    LENGTH = 60
    PLAIN = /\A[ !$-\[\]-~]*\z/n
    SMALL = 1 << 29
    INTEGER_TO_S = Integer.instance_method(:to_s)
    ASCII_ONLY = String.instance_method(:ascii_only?)
    BYTESIZE = String.instance_method(:bytesize)
    VARIABLE = /\A(?!_[1-9]\z)(?:[a-z_]|[^\x00-\x7f])/n

    class << self
      # The commonest values take a short cut, since a general preview costs more than the rest of the event.
      def of(value)
        return (NilClass === value ? "nil" : "false") unless value
        return INTEGER_TO_S.bind_call(value) if Integer === value && value < SMALL && value > -SMALL
        return "\"#{value}\"" if String === value && plain?(value)

        TrueClass === value ? "true" : Preview.of(value, LENGTH)
      end

      # [[name, its text]] for those of the names that a Binding can read.
      def variables(names)
        names.select { |name| Symbol === name && VARIABLE.match?(name.name.b) }
             .map { |name| [name, SafeText.name(name)] }
      end

      def values(variables, binding)
        return "" if variables.empty?

        variables.map { |name, label| "#{label}\t#{of(binding.local_variable_get(name))}" }.join("\t")
      end

      private

      def plain?(string) = BYTESIZE.bind_call(string) <= LENGTH && ASCII_ONLY.bind_call(string) && PLAIN.match?(string)
    end
  end
end
