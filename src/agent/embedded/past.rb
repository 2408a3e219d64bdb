# frozen_string_literal: true

module Bindscope
  # The agent's part in looking at the past. The worker replays the program, and then sends the agent on an errand.
  module Past
    # It would end the worker's only VM, and the history with it.
    module NoSuddenExit
      def exit!(*) = Native.in_past? ? Kernel.exit : super
    end

    class << self
      def errand
        # A replay may be abandoned as soon as the agent is back, so a probe is done before that.
        probed = aside do
          Native.take_errand
          request = Json.parse(Host.read)
          request["errand"].eql?("probe").tap { |probe| Probe.visit(request) if probe }
        end
        hold unless probed
      end

      # What the block reads and writes is no part of the run that is being replayed.
      def aside
        Native.aside(1)
        yield
      ensure
        Native.aside(-1)
      end

      def stop(cause)
        @cause = cause.transform_keys(&:to_sym)
        nil
      end

      # The position of the line that a frame is on. A frame that has none stands for the line that called it.
      def position_of(reference)
        frames = Stop.current.frames(reference["thread"])
        start = index = reference["index"]
        index += 1 until !frames[index] || (EmbeddedFrame === frames[index] && frames[index].position.positive?)
        { position: frames[index]&.position, own: index.equal?(start) }
      end

      private

      # This copy of the program never runs on, unless it is made the live one.
      def hold
        Native.mute(1)
        [Kernel, Kernel.singleton_class, Process.singleton_class].map { |owner| owner.prepend(NoSuddenExit) }
        while Native.in_past?
          Agent.serve(Host.read)
          cause = @cause
          @cause = nil
          Stop.enter(cause[:reason], **cause.except(:reason)) if cause
        end
        Native.mute(-1)
      end
    end

    Commands.define("stopInPast") { |cause| stop(cause) }
    Commands.define("positionOf") { |args| position_of(args["frame"]) }
  end
end
