# frozen_string_literal: true

module Bindscope
  # Catches the value that one running frame returns, to show after a step out.
  class ReturnWatch
    # nil, or [value] once the frame has returned.
    attr_reader :returned

    def self.for(iseq)
      return new(iseq, :b_call, :b_return) if iseq && Code.block?(iseq)

      new(iseq, :call, :return) if iseq && Code.method?(iseq)
    end

    def initialize(iseq, opening, closing)
      @fiber = Fiber.current
      @newer_frames = 0
      @raised = false
      @hooks = [TracePoint.new(opening, closing) { |event| note(event, opening) }, RaiseHook.new { raised }]
      @hooks.first.enable(target: iseq)
      @hooks.last.enable
    end

    def disable = @hooks.each(&:disable)

    private

    def raised
      @raised = true if Fiber.current.equal?(@fiber)
    end

    def note(event, opening)
      return unless Fiber.current.equal?(@fiber)

      @newer_frames += event.event == opening ? 1 : -1
      return unless @newer_frames.negative?

      # A frame that an exception unwinds also reports nil.
      @returned = [event.return_value] unless @raised && NilClass === event.return_value
      disable
    end
  end
end
