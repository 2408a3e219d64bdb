# frozen_string_literal: true

module Bindscope
  # Finds a method to wrap.
  module OwnMethod
    # Not that of a prepended module, whose `super` would lead back to the wrapper. Nil if the program has undefined it.
    def self.of(owner, name)
      return unless owner.method_defined?(name) || owner.private_method_defined?(name)

      method = owner.instance_method(name)
      method = method.super_method until !method || owner.equal?(method.owner)
      method
    end
  end
end
