# frozen_string_literal: true

module Bindscope
  # The `classname` of set_trace_func: the method's module or, for a singleton method, the object that has it.
  module MethodHolder
    ATTACHED = (Class.instance_method(:attached_object) if Class.method_defined?(:attached_object))

    class << self
      def singleton?(owner) = owner && Builtin::MODULE.singleton_class?(owner)

      def of(event)
        owner = event.defined_class
        return owner unless singleton?(owner)

        ATTACHED ? ATTACHED.bind_call(owner) : attached(owner, event.self)
      end

      def name(holder) = Module === holder ? Shape.module_name(holder) : object_name(holder)

      private

      def object_name(object) = Builtin.same?(object, Preview::MAIN) ? "main" : "#<#{Shape.class_name(object)}>"

      # A class also answers to the singleton methods of its superclasses.
      def attached(owner, receiver)
        candidate = (receiver if Class === receiver)
        until !candidate || Builtin::OBJECT.singleton_class(candidate).equal?(owner)
          candidate = Builtin::CLASS.superclass(candidate)
        end
        candidate || receiver
      end
    end
  end
end
