# frozen_string_literal: true

module Bindscope
  # What `ref` returns: a way to read and assign an expression of another scope. Values never pass through source text.
  class Reference
    BARE_NAME = /\A[[:lower:]_][[:word:]]*\z/

    def initialize(target, binding)
      raise TypeError, "ref takes a Symbol or a String, not #{target.class}" unless target in Symbol | String

      @source = target.to_s
      place = assignable(binding)
      @writer = binding.eval("->(__bindscope_value) { #{place} = __bindscope_value }")
      @reader = binding.eval("-> { #{place} }")
    rescue SyntaxError
      raise ArgumentError, "ref needs something that can be assigned, and `#{@source}` cannot", cause: nil
    end

    def value = @reader.call

    def value=(replacement)
      @writer.call(replacement)
    end

    def inspect = "#<ref #{@source}>"

    private

    # Assigning a bare name that is no local would only make a new one.
    def assignable(binding)
      return @source unless @source.match?(BARE_NAME) && !binding.local_variables.include?(@source.to_sym)
      return "self.#{@source}" if MethodLookup.find(binding.receiver, :"#{@source}=")

      raise NameError.new("undefined local variable '#{@source}' for ref", @source.to_sym)
    end
  end
end
