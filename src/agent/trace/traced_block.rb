# frozen_string_literal: true

module Bindscope
  # One block in the source, with the variables to read when it is invoked.
  class TracedBlock
    attr_reader :line, :ordinal

    # `outer_tables` is called for the locals around the block. Without `iseq`, only parameters are known.
    def initialize(line, ordinal, iseq = nil, &outer_tables)
      @line = line
      @ordinal = ordinal
      @iseq = iseq
      @outer_tables = outer_tables
    end

    # Returns the text of the arguments, and what `changes` needs later.
    def begin_invocation(event)
      binding = event.binding
      study(event, binding) unless @captured
      [arguments(binding), @captured.empty? ? nil : Captures.new(binding, @captured, @mentioned)]
    rescue NameError
      # Code of an earlier load of the file, or of another `eval`, began on this line.
      @captured = nil
      ["", nil]
    end

    private

    def study(event, binding)
      variables = @iseq && BlockVariables.new(@iseq, @outer_tables.call)
      names = event.parameters.map { |_kind, name| name }
      @parameters = TraceText.variables(names)
      @unnamed = @parameters.length < names.length
      @others = TraceText.variables((variables&.own || []) - names)
      @mentioned = variables&.mentioned
      @captured = TraceText.variables(variables ? binding.local_variables - variables.own : [])
    end

    # The names in `|(key, value), index|` are not listed as parameters, but they alone are set as the block begins.
    def arguments(binding)
      return TraceText.values(@parameters, binding) unless @unnamed

      implicit = ImplicitParameters.of(binding).map { |name, value| "#{name.name}\t#{TracePreview.of(value)}" }
      return implicit.join("\t") unless implicit.empty?

      unpacked = @others.reject { |name, _label| NilClass === binding.local_variable_get(name) }
      TraceText.values(unpacked + @parameters, binding)
    end
  end
end
