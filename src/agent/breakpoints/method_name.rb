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
    ANCESTORS = Module.instance_method(:ancestors)
    METHOD = Kernel.instance_method(:method)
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

    # For a hook on all calls: whether the event is the one that begins a call of this method.
    def called_in?(event) = runs_in?(event) && !wrapped?(event, Host.frames(Host.thread_id))

    # Whether a call event is of this method or of one of its layers, rather than of a namesake.
    def runs_in?(event)
      return false unless event.callee_id == name || event.method_id == name
      return true if bare?

      holder = find_holder
      method = lookup(holder)
      return false unless method && INSTANCE_OF.bind_call(holder, event.self)

      renamed = method.original_name != name && method.original_name == event.method_id
      renamed || layer?(holder, method, event.defined_class)
    end

    # Whether a wrapper made this call, through an alias, `super` or a Method that it kept, and so has had its stop.
    # `watched` are the bodies whose calls are seen, if not all are. A call that comes in at the front is recursion.
    def wrapped?(event, frames, watched = nil)
      body = frames.first.iseq if event.event.equal?(:call)
      outermost = RubyVM::InstructionSequence.of(front(event.self))
      return false if body.equal?(outermost)

      wrappers = (watched || [outermost]).reject { |iseq| !iseq || iseq.equal?(body) }
      frames.any? { |frame| wrappers.include?(frame.iseq) && Builtin.same?(frame.receiver, event.self) }
    end

    # The outermost layer, which a call by name reaches first.
    def front(receiver)
      bare? ? METHOD.bind_call(receiver, name) : lookup
    rescue NameError
      nil
    end

    private

    # The layers are in the holder and in the modules that are prepended to it, or else in the ancestor that has it.
    def layer?(holder, method, owner)
      owner.equal?(method.owner) || owner.equal?(holder) ||
        ANCESTORS.bind_call(holder).take_while { |ancestor| !ancestor.equal?(holder) }.any? { owner.equal?(_1) }
    end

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
