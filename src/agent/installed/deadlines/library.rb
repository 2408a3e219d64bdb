# frozen_string_literal: true

module Bindscope
  # Reaches into the libraries whose deadlines Clock cannot move by itself.
  module Library
    @hooks = {}

    class << self
      # The class or module, if it is loaded.
      def find(*names)
        names.inject(Object) do |owner, name|
          return nil if !owner.const_defined?(name, false) || owner.autoload?(name, false)

          owner.const_get(name, false).tap { |found| return nil unless Module === found }
        end
      end

      # The Ruby code of an instance method, if there is such a method.
      def code_of(owner, name)
        method = owner && OwnMethod.of(owner, name)
        method && RubyVM::InstructionSequence.of(method)
      end

      # One hook for each key, which lasts for the session.
      def hook(key, event, target, &)
        (@hooks[key] = TracePoint.new(event, &)).enable(target:)
      end

      def hooked?(key) = @hooks.key?(key)
      def unhook = @hooks.each_value(&:disable).clear
    end

    Agent.on_disconnect { unhook }
  end
end
