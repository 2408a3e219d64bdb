# frozen_string_literal: true

module Bindscope
  # The values in a recorded row, as previews with tabs between them. No preview holds a tab.
  module TraceText
    VARIABLE = /\A(?!_[1-9]\z)(?:[a-z_]|[^\x00-\x7f])/n

    class << self
      # [[name, its text]] for those of the names that a Binding can read.
      def variables(names)
        names.select { |name| Symbol === name && VARIABLE.match?(name.name.b) }
             .map { |name| [name, SafeText.name(name)] }
      end

      def values(variables, binding)
        return "" if variables.empty?

        variables.map { |name, label| "#{label}\t#{TracePreview.of(binding.local_variable_get(name))}" }.join("\t")
      end
    end
  end
end
