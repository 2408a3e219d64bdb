# frozen_string_literal: true

module Bindscope
  # The Bindings of callers, as the binding_of_caller gem offers them. Depth 0 is the code that asks.
  module BindingHelpers
    def of_caller(depth) = Callers.binding_at(depth)
    def callers = Callers.bindings

    # `Binding.of_caller`
    module OfClass
      def of_caller(depth = 1)
        found = Callers.binding_at(depth)
        block_given? ? yield(found) : found
      end
    end
  end
end
