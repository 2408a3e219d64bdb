# frozen_string_literal: true

module Bindscope
  # The scopes that a Binding sees. This host does not read them from the VM's memory.
  module ScopeSlots
    def self.code(_binding, _level) = nil
  end
end
