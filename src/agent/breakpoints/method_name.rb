# frozen_string_literal: true

module Bindscope
  # `Class#name`, `Class.name` or a bare name, looked up afresh each time, since the class may be loaded or reloaded.
  class MethodName
    CONST_DEFINED = Module.instance_method(:const_defined?)
    CONST_GET = Module.instance_method(:const_get)
    AUTOLOAD = Module.instance_method(:autoload?)
    INSTANCE_METHOD = Module.instance_method(:instance_method)
    METHOD_DEFINED = Module.instance_method(:method_defined?)
    PRIVATE_DEFINED = Module.instance_method(:private_method_defined?)
    SINGLETON_CLASS = Kernel.instance_method(:singleton_class)
    INSTANCE_OF = Module.instance_method(:===)

    attr_reader :name

    def initialize(spec)
      @path = spec["owner"]&.split("::")
      @singleton = spec["singleton"]
      @name = spec["name"].to_sym
    end

    def bare? = @path.nil?

    # The UnboundMethod, or nil while there is none.
    def lookup(holder = find_holder)
      return unless holder && (METHOD_DEFINED.bind_call(holder, name) || PRIVATE_DEFINED.bind_call(holder, name))

      INSTANCE_METHOD.bind_call(holder, name)
    end

    # Whether a call event is of this method, rather than of a namesake or of what it reaches through `super`.
    def called_in?(event)
      return false unless event.callee_id == name || event.method_id == name
      return true if bare?

      holder = find_holder
      method = lookup(holder)
      method && INSTANCE_OF.bind_call(holder, event.self) &&
        (method.owner.equal?(event.defined_class) || method.original_name != name)
    end

    private

    # Triggers no autoload and no `const_missing`.
    def find_holder
      found = (@path || []).inject(Object) do |parent, part|
        return nil unless CONST_DEFINED.bind_call(parent, part) && !AUTOLOAD.bind_call(parent, part)

        CONST_GET.bind_call(parent, part).tap { |value| return nil unless Module === value }
      end
      @singleton ? SINGLETON_CLASS.bind_call(found) : found
    end
  end
end
