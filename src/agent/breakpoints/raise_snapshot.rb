# frozen_string_literal: true

module Bindscope
  # The stack and the locals at a raise, kept in case a clause that might rescue the exception does not.
  class RaiseSnapshot
    NUMBERED_PARAMETER = /\A_\d\z/

    attr_reader :error, :frames

    def initialize(error, frames)
      @error = error
      @frames = frames
      @bindings = @frames.select { |frame| frame.iseq && UserCode.path?(Code.path(frame.iseq)) }.map(&:binding)
      @values = read
    end

    # Runs the block with every local as it was at the raise.
    def rewound
      later = read
      write(@values)
      yield
    ensure
      write(later)
    end

    private

    def read
      @bindings.map do |binding|
        binding.local_variables.grep_v(NUMBERED_PARAMETER).map { |name| [name, binding.local_variable_get(name)] }
      end
    end

    def write(values)
      @bindings.zip(values) { |binding, pairs| pairs.each { |name, value| binding.local_variable_set(name, value) } }
    end
  end
end
