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
      @just_stopped = false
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

    def fire(binding) = Trigger.fire(triggers, self, binding)

    # The program stopped on this line for another reason, and this site's hook may be yet to run for the same event.
    def just_stopped! = @just_stopped = true

    # The shortcut does not ask whether the program is at a stop.
    def forget_shortcut = @shortcut = nil

    private

    def hook(event, **target, &)
      @hooks << TracePoint.new(event, &)
      @hooks.last.enable(**target)
    end

    # A false condition in a hot loop costs little more than making the Binding.
    def hook_plain_line
      hook(:line, target: iseq, target_line: line) do |event|
        shortcut = @shortcut
        result = shortcut&.call(event.binding)
        reach(event, result) if result || !shortcut
      end
    end

    def covers_line?(code)
      code.first_lineno <= line && (Code.lines(code).include?(line) || Code.nested(code).any? { covers_line?(_1) })
    end

    def reach(event, result = nil)
      if @just_stopped
        @just_stopped = false
        return if Host.still_at_stop?
      end
      hit = Trigger.fire(@triggers, self, event.binding, result)
      return Stop.enter("breakpoint", **hit) if hit

      @shortcut = @triggers[0].shortcut(self) if @triggers.length.equal?(1) && !Stop.active?
    end
  end
end
