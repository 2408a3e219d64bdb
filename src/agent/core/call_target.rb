# frozen_string_literal: true

module Bindscope
  # Waits for one frame to call a method by name, passing the other calls on its line.
  class CallTarget
    # `earlier` calls of the same name are passed too. The block runs as the wanted call begins.
    def initialize(frames, index, name, earlier, &reached)
      @depth = frames.size - index
      @name = name == "new" ? :initialize : name.to_sym
      @earlier = earlier
      @fiber = Fiber.current
      @reached = reached
      # Ruby 3.1 reports the method's first line only if lines were being traced before its call event.
      @hook = TracePoint.new(:call, :c_call, :line) do |event|
        note(event) if event.event != :line && event.callee_id == @name
      end
      @hook.enable
    end

    def disable = @hook.disable

    private

    def note(event)
      return unless Fiber.current.equal?(@fiber)

      frames = Host.frames(Host.thread_id)
      newer = frames.first([frames.size - @depth, 0].max).count(&:iseq)
      return if newer > (event.event == :call ? 1 : 0) || (@earlier -= 1) >= 0

      disable
      @reached.call(frames)
    end
  end
end
