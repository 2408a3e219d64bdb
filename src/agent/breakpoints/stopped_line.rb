# frozen_string_literal: true

module Bindscope
  # A frame's pass through a line on which it has already stopped, and which goes on to call `debugger` or its kin.
  # That call does not stop a second time. The next pass through the line ends this one.
  class StoppedLine
    @open = []

    class << self
      def note(stop)
        frames = stop.frames
        @open.dup.each { |line| line.close if line.over?(frames) || line.of?(frames) }
        @open << new(frames, stop.reason.eql?("breakpoint")) if before_stop_call?(stop, frames.first)
      end

      # The pass that the innermost frame is making, if it has stopped. That counts for one call only.
      def take(frames) = @open.select { |line| line.of?(frames) }.first&.tap(&:close)

      def closed(line) = @open.delete(line)
      def close_all = @open.dup.each(&:close)

      private

      # A stop with a line of its own is at a method's `def`, and so not on its first line unless it has no other.
      def before_stop_call?(stop, frame)
        return false unless frame&.iseq && %i[line call].include?(CurrentEvent.kind)

        Instructions.name?(frame.iseq, frame.line, StopCalls::NAMES) && (!stop.line || stop.line.equal?(frame.line))
      end
    end

    # In the history, if there is one.
    attr_reader :position

    def initialize(frames, at_breakpoint)
      @iseq = frames.first.iseq
      @line = frames.first.line
      @depth = frames.length
      @fiber = Fiber.current
      @at_breakpoint = at_breakpoint
      @position = Host.position if defined?(Host.position)
      lineless = Code.lineless_method?(@iseq)
      @hook = TracePoint.new(lineless ? :call : :line) { close if new_pass? }
      lineless ? @hook.enable(target: @iseq) : @hook.enable(target: @iseq, target_line: @line)
    end

    def at_breakpoint? = @at_breakpoint
    def of?(frames) = mine? && frames.length.equal?(@depth) && among?(frames)
    def over?(frames) = !@fiber.alive? || (mine? && !among?(frames))

    def close
      @hook.disable
      StoppedLine.closed(self)
    end

    private

    def mine? = Fiber.current.equal?(@fiber)
    def among?(frames) = frames[-@depth].then { |frame| frame&.iseq.equal?(@iseq) && frame.line.equal?(@line) }

    # The hook also sees the blocks on the line, and the calls that it makes of its own method.
    def new_pass?
      return !@fiber.alive? unless mine?
      return false if Stop.evaluating?

      frames = Host.frames(Host.thread_id)
      over?(frames) || (of?(frames) && !LastStop.same_event?(frames))
    end

    Stop.on_leave { |stop| note(stop) }
    Agent.on_disconnect { close_all }
  end
end
