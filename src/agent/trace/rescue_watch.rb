# frozen_string_literal: true

module Bindscope
  # Tells each Strand when an exception is raised and when it is rescued, in the user's code or any other.
  class RescueWatch
    HAS_RESCUE_EVENT = RUBY_VERSION >= "3.3"

    def initialize(strands)
      @strands = strands
      @raises = RaiseHook.new { |event| raised(event) unless TraceSilence.now? }
      @rescues = TracePoint.new(HAS_RESCUE_EVENT ? :rescue : :c_return) do |event|
        HAS_RESCUE_EVENT ? TraceSilence.now? || @strands.current.rescued : returned(event)
      end
    end

    def enable = @raises.enable
    def disable = [@raises, @rescues].map(&:disable)

    private

    # A hook on C calls is costly, so a program that raises nothing is spared it.
    def raised(event)
      @strands.current.raised(event.raised_exception)
      @rescues.enable unless @rescues.enabled?
    end

    # Without the rescue event, the sign of a rescue is that a class has said yes to `===`.
    def returned(event)
      name = event.method_id
      return unless (name.equal?(:===) || name.equal?(:loop)) && (error = @strands.current.error)

      rescuer = name.equal?(:loop) ? StopIteration : event.return_value && event.self
      @strands.current.rescued if Module === rescuer && Builtin.kind?(error, rescuer)
    end
  end
end
