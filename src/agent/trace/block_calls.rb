# frozen_string_literal: true

module Bindscope
  # Which invocation of its block a frame is.
  #
  # A count is true only if it began before the block first ran, and it costs time at each invocation. So it is kept for
  # the blocks that hold a breakpoint when their file loads, and given up once a block proves to be hot.
  module BlockCalls
    # Counts for one block. Its hook also hears the blocks nested in it.
    class Counter
      MOST_EVENTS = 2000

      def initialize(iseq)
        @line = iseq.first_lineno
        @count = @events = 0
        @open = {}.compare_by_identity
        @hooks = [aim(iseq, :b_call, :b_return) { |event| note(event) }]
        # Newer hooks run first.
        Code.nested(iseq).select { |code| Code.block?(code) && code.first_lineno.equal?(@line) }
            .map { |code| @hooks << aim(code, :b_call) { @nested = true } }
      end

      # Of the running fiber's unfinished invocations, counting from the innermost.
      def number(depth) = @open[Fiber.current]&.compact&.at(-1 - depth)

      def disable
        @hooks.map(&:disable)
        @open.clear
      end

      private

      def aim(target, *events, &) = TracePoint.new(*events, &).tap { |hook| hook.enable(target:) }

      def note(event)
        own = !@nested && event.lineno.equal?(@line)
        @nested = false
        return if TraceSilence.now?
        return disable if (@events += 1) > MOST_EVENTS

        open = (@open[Fiber.current] ||= [])
        event.event.equal?(:b_call) ? open.push((@count += 1 if own)) : open.pop
        @open.delete(Fiber.current) if open.empty?
      end
    end

    @counters = {}.compare_by_identity

    class << self
      # From 1, or nil when it is not known.
      def number(frame)
        return if @counters.empty? || !Stop.evaluating?

        frames = Stop.current.frames
        index = frames.index { |other| other.equal?(frame) }
        return unless index

        index = Stack.owner_index(frames, index)
        iseq = frames[index].iseq
        @counters[iseq]&.number(frames.first(index).count { |other| other.iseq.equal?(iseq) })
      end

      def script_added(script)
        stopping = LineBreakpoints.iseqs_in(script.path)
        watch(script.iseq, stopping) unless stopping.empty?
      end

      def forget = @counters.each_value(&:disable).clear

      private

      # Whether this code, or any within it, holds a breakpoint.
      def watch(iseq, stopping)
        holds = Code.nested(iseq).map { |code| watch(code, stopping) }.any? || stopping.include?(iseq)
        @counters[iseq] ||= Counter.new(iseq) if holds && Code.block?(iseq)
        holds
      end
    end

    Scripts.on_add { |script| script_added(script) }
    Agent.on_disconnect { forget }
  end
end
