# frozen_string_literal: true

module Bindscope
  # Finds a value's methods without `respond_to?`, `respond_to_missing?` or a new singleton class.
  module MethodLookup
    class << self
      def names(value) = Builtin::OBJECT.methods(value) + Builtin::OBJECT.private_methods(value)

      def find(value, name)
        Builtin::OBJECT.method(value, name) if defines?(value, name)
      end

      def builtin?(value, name)
        method = find(value, name)
        location = method && Builtin::METHOD.source_location(method)
        method && (!location || location[0].start_with?("<internal:"))
      end

      # The method as C defines it, past any that override it.
      def native(value, name)
        method = find(value, name)
        method = Builtin::METHOD.super_method(method) while method && Builtin::METHOD.source_location(method)
        method
      end

      def visibility(method, reflection = Builtin::METHOD)
        owner = reflection.owner(method)
        name = reflection.name(method)
        return "private" if Builtin::MODULE.private_method_defined?(owner, name)

        Builtin::MODULE.protected_method_defined?(owner, name) ? "protected" : "public"
      end

      # Such as "Order#total" or "Order.find".
      def title(method, reflection = Builtin::METHOD)
        owner = reflection.owner(method)
        name = SafeText.name(reflection.name(method))
        singleton = Builtin::MODULE.singleton_class?(owner) && Builtin.kind?(method, Method)
        singleton ? "#{Preview.of(reflection.receiver(method), 0)}.#{name}" : "#{Shape.module_name(owner)}##{name}"
      end

      # With the modules that the value was extended by, which only a singleton class can list.
      def ancestors(value)
        extended = Builtin::OBJECT.singleton_methods(value).any?
        Builtin::MODULE.ancestors(extended ? Builtin::OBJECT.singleton_class(value) : Builtin::OBJECT.class(value))
      end

      def describe(value, name)
        method = find(value, name)
        method && { title: title(method), visibility: visibility(method), location: Callable.location(method, :method) }
      end

      private

      def defines?(value, name)
        owner = Builtin::OBJECT.class(value)
        Builtin::MODULE.method_defined?(owner, name) || Builtin::MODULE.private_method_defined?(owner, name) ||
          names(value).any? { |known| known.equal?(name) }
      end
    end
  end
end
