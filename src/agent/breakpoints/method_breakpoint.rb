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
      watch(method)
      @definitions.each { |iseq| @hooks[iseq] ||= aim_at(iseq, iseq) }.clear
      hook_every_call(method ? !body_of(method) : !@method_name.bare? || bodies.empty?)
      report(method)
    end

    def disable = @hooks.each_value { |hooks| hooks.each(&:disable) }.clear

    private

    def bodies = @hooks.keys - [:every_call]

    def body_of(method)
      iseq = RubyVM::InstructionSequence.of(method)
      iseq unless iseq&.path&.start_with?("<internal:")
    end

    def watch(method)
      iseq = method && body_of(method)
      @hooks[iseq] ||= aim_at(iseq, method) if iseq
    end

    def hook_every_call(wanted)
      return @hooks.delete(:every_call)&.each(&:disable) unless wanted

      @hooks[:every_call] ||= [hook(:call, :c_call).tap(&:enable)]
    end

    # Ruby 3.1 decides at the call event whether to report the first line's. It must, for a breakpoint that is set on
    # that line during the stop.
    def aim_at(iseq, target)
      target_line = iseq.trace_points.find { |_, event| event.equal?(:line) }&.first
      first_line = TracePoint.new(:line) { nil } if target_line&.positive?
      first_line&.enable(target: iseq, target_line:)
      [hook(:call, aimed: true).tap { |hook| hook.enable(target:) }, *first_line]
    end

    # While there is a hook on all calls, the aimed ones would see each call a second time.
    def hook(*events, aimed: false)
      TracePoint.new(*events) do |event|
        reach(event) if @method_name.runs_in?(event) && !(aimed && @hooks[:every_call])
      end
    end

    def reach(event)
      return if Stop.evaluating?

      frames = Host.frames(Host.thread_id)
      return if event.path.start_with?(AGENT_PATH) || frames.empty?

      wrapped = @method_name.wrapped?(event, frames, (bodies unless @hooks[:every_call]))
      # A wrapper may have been put on where no class body ended.
      watch(@method_name.front(event.self))
      report(@method_name.lookup)
      fire(event, frames) unless wrapped
    end

    def fire(event, frames)
      # A C method has no Binding, so its condition is evaluated in the caller.
      frame = frames.find(&:binding)
      hit = Trigger.fire([@trigger], frame.iseq, frame.binding)
      return if !hit || (event.event == :call && LastStop.same_event?(frames))

      line = frame.iseq.first_lineno if event.event == :call
      Stop.enter("function breakpoint", frames:, line:, description: "Paused on a call of #{event.callee_id}", **hit)
    end

    def report(method)
      path, line = method&.source_location
      path = nil unless path && UserCode.kind(path) != :internal
      found = !method.nil? || (@method_name.bare? && !bodies.empty?)
      status = { id: @id, found:, path: path && File.expand_path(path), line: path && line }
      Agent.notify("methodBound", @status = status) unless status == @status
    end
  end
end
