# frozen_string_literal: true

module Bindscope
  # Reads the scopes that a Binding sees from the VM's memory. Level 0 is the innermost.
  module ScopeSlots
    class << self
      # nil past the outermost scope.
      def code(binding, level) = Native.scope_code(binding, level)
      def value(binding, level, from_end) = Native.scope_slot(binding, level, from_end)
    end
  end
end
