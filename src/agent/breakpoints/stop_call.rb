# frozen_string_literal: true

module Bindscope
  # One call of `debugger` or its kin. It acts as a breakpoint on its line.
  class StopCall
    # How far down the stack the line that wrote the call is looked for.
    MOST_FORWARDERS = 12

    @active = true

    class << self
      attr_accessor :active
    end

    # `event` is the return of the method that was called.
    def initialize(event)
      @name = event.callee_id
      @subject = event.self
      arguments, @options = %i[arguments options].map { |name| event.binding.local_variable_get(name) }
      # A proxy that forwards `*arguments` turns keywords into a Hash.
      @options = arguments.last if Hash === arguments.last
      @subject = arguments.first if @name.equal?(:pry) && arguments.first && !(Hash === arguments.first)
    end

    def answer
      return if Stop.evaluating? || !StopCall.active

      frames = from_writer(Host.frames(Host.thread_id))
      reach(frames) unless frames.empty?
    end

    private

    def reach(frames)
      earlier = StoppedLine.take(frames)
      return if !earlier&.at_breakpoint? && LineBreakpoints.overrule?(frames.first)

      kept = KeptFrame.for(@name, @subject, frames.first, frames[Stack.owner_index(frames, 0)].iseq)
      return unless StopCommands.new(frames, (kept || frames.first).binding).stop_after?(@options)
      return Agent.notify("stopCallPassed", { position: earlier.position }) if earlier && !kept

      Stop.enter("breakpoint", frames: [*kept, *frames], description: "Paused by the program")
    end

    # Leaves out what only passed the call on, such as `send`, a delegator or a proxy's `method_missing`.
    def from_writer(frames)
      index = frames.first(MOST_FORWARDERS).index { |frame| writer?(frame) }
      frames.drop(index || frames.index(&:iseq) || 0)
    end

    def writer?(frame)
      iseq = frame.iseq
      return false if !iseq || iseq.base_label.eql?(@name.name)
      return Instructions.call?(iseq, frame.line, [@name]) if iseq.base_label.eql?("method_missing")

      Instructions.name?(iseq, frame.line, [@name])
    end

    Agent.on_disconnect { self.active = true }
    Commands.define("activateStopCalls") { |args| self.active = args["active"] }
  end
end
