# frozen_string_literal: true

module Bindscope
  # Tells each Strand when an exception is raised and when it is rescued, in the user's code or any other.
  class RescueWatch
    # Before the rescue event, the sign of a rescue is that a class has said yes to `===`.
    EVENTS = [:raise, RUBY_VERSION >= "3.3" ? :rescue : :c_return].freeze

    def initialize(strands)
      @strands = strands
      @hook = TracePoint.new(*EVENTS) do |event|
        kind = event.event
        kind.equal?(:c_return) ? returned(event) : note(kind, event)
      end
    end

    def enable = @hook.enable
    def disable = @hook.disable

    private

    def note(kind, event)
      return if TraceSilence.now?

      kind.equal?(:raise) ? @strands.current.raised(event.raised_exception) : @strands.current.rescued
    end

    def returned(event)
      name = event.method_id
      return unless (name.equal?(:===) || name.equal?(:loop)) && (error = @strands.current.error)

      rescuer = name.equal?(:loop) ? StopIteration : event.return_value && event.self
      @strands.current.rescued if Module === rescuer && Builtin.kind?(error, rescuer)
    end
  end
end
