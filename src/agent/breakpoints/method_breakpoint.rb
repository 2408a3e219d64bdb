# frozen_string_literal: true

module Bindscope
  # Stops as one method is entered.
  #
  # Hooks are aimed at the method and at every `def` of its name, which covers redefinitions at no cost. Only a C
  # method, or one that has yet to appear, needs a hook on all calls.
  class MethodBreakpoint
    def initialize(spec)
      @id = spec["id"]
      @method_name = MethodName.new(spec)
      @trigger = Trigger.for(spec)
      @definitions = []
      @hooks = {}
      Scripts.all.each { |script| note(script) }
    end

    def note(script)
      label = @method_name.name.name
      @definitions.concat(Code.descendants(script.iseq).select { |iseq| iseq.label == label && Code.method?(iseq) })
    end

    # Aims the hooks at what is defined now, and tells the session if that changed.
    def refresh
      method = @method_name.lookup
      wanted = targets(method)
      (@hooks.keys - wanted.keys).each { |key| @hooks.delete(key).disable }
      wanted.each { |key, target| @hooks[key] ||= hook(target) }
      report(method)
    end

    def disable = @hooks.each_value(&:disable).clear

    private

    # {iseq => what to aim at}, or {:every_call => nil}
    def targets(method)
      iseq = method && RubyVM::InstructionSequence.of(method)
      aimed = @definitions.to_h { |definition| [definition, definition] }
      return aimed if @method_name.bare? && !method && !aimed.empty?
      return { every_call: nil } if !iseq || iseq.path.start_with?("<internal:")

      { iseq => method }.merge(aimed)
    end

    def hook(target)
      hook = TracePoint.new(*(target ? %i[call] : %i[call c_call])) do |event|
        reach(event) if @method_name.called_in?(event)
      end
      target ? hook.enable(target:) : hook.enable
      hook
    end

    def reach(event)
      return if Stop.evaluating?

      report(@method_name.lookup)
      frames = Host.frames(Host.thread_id)
      return if event.path.start_with?(AGENT_PATH) || frames.empty?

      # A C method has no Binding, so its condition is evaluated in the caller.
      frame = frames.find(&:binding)
      hit = Trigger.fire([@trigger], frame.iseq, frame.binding)
      return unless hit

      line = frame.iseq.first_lineno if event.event == :call
      Stop.enter("function breakpoint", frames:, line:, description: "Paused on a call of #{event.callee_id}", **hit)
    end

    def report(method)
      path, line = method&.source_location
      path = nil unless path && UserCode.kind(path) != :internal
      found = !method.nil? || (@method_name.bare? && !@definitions.empty?)
      status = { id: @id, found:, path: path && File.expand_path(path), line: path && line }
      Agent.notify("methodBound", @status = status) unless status == @status
    end
  end
end
