# frozen_string_literal: true

module Bindscope
  # The hooks on one line of one iseq, shared by the breakpoints that are bound there.
  class LineSite
    attr_reader :iseq, :line, :triggers

    def initialize(iseq, line)
      @iseq = iseq
      @line = line
      @triggers = []
      @hooks = []
      @nested_hits = {}.compare_by_identity
      @visitors = {}.compare_by_identity
      # A breakpoint that is set at a stop has missed that stop's event.
      @visitors[Thread.current] = true if Stop.active?
      @template_locals = TemplateLocals.for(iseq, line)
    end

    def enable
      return hook(:call, target: iseq) { |event| reach(event) } if Code.lineless_method?(iseq)

      nested = Code.nested(iseq).select { |code| covers_line?(code) }
      return hook_plain_line if nested.empty?

      hook(:line, target: iseq, target_line: line) { |event| reach(event) unless @nested_hits.delete(Thread.current) }
      # A hook also covers the blocks nested in its target. Newer hooks run first, so these can flag such events.
      nested.each { |code| hook(:line, target: code, target_line: line) { @nested_hits[Thread.current] = true } }
    end

    def disable = @hooks.map(&:disable)

    def fire(binding, result = nil)
      @template_locals&.assign(binding)
      Trigger.fire(@triggers, self, binding, result)
    end

    # For a step that ends here, in an event for which this site's hook is yet to run.
    def visit(binding)
      @visitors[Thread.current] = true
      fire(binding)
    end

    # The shortcut does not ask whether the program is at a stop.
    def forget_shortcut = @gate&.test = nil

    private

    def hook(event, **target, &)
      @hooks << TracePoint.new(event, &)
      @hooks.last.enable(**target)
    end

    # A false condition in a hot loop makes no Binding, and runs nothing of the agent's.
    def hook_plain_line
      gate = LineGate.new { |event, result| reach(event, result) }
      @hooks << gate.hook
      gate.hook.enable(target: iseq, target_line: line)
      @gate = gate unless @template_locals || in_clause?
    end

    # A rescue or ensure clause has a frame of its own, where the locals lie a level further out.
    def in_clause?
      found = false
      iseq.each_child { |child| found ||= Code.clause?(child) && Code.lines(child).include?(line) }
      found
    end

    def covers_line?(code)
      code.first_lineno <= line && (Code.lines(code).include?(line) || Code.nested(code).any? { covers_line?(_1) })
    end

    # After a stop of another kind in this very event, such as a pause, the hit is counted and logged but does not stop.
    def reach(event, result = nil)
      return if Stop.evaluating?
      return if @visitors.delete(Thread.current) && LastStop.at?(iseq, line)

      hit = fire(event.binding, result)
      return Stop.enter("breakpoint", **hit) if hit && !LastStop.at?(iseq, line)

      # With a result, the shortcut is in use already.
      use_shortcut if @gate && !result
    end

    def use_shortcut
      shortcut = @triggers[0].shortcut(self) if @triggers.length.equal?(1) && !Stop.active?
      @gate.test = shortcut if shortcut
    end
  end
end
