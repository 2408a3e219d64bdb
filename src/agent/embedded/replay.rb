# frozen_string_literal: true

module Bindscope
  # The embedded host's part in looking at the past. The worker replays the program, and then sends the agent on an
  # errand. HOST.md says what each method promises.
  module Replay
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

      def in_past? = Native.in_past?
      def at_line? = Native.at_line?
      def position = Native.position
      def found(id, text, log) = Native.found(id, distance, text, log)

      def locate(kind, holder, key)
        Native.locate(VariableLocator::KINDS.index(kind), holder, key) unless kind.equal?(:column)
      end

      def aside
        Native.aside(1)
        yield
      ensure
        Native.aside(-1)
      end

      def position_of(reference)
        frames = Stop.current.frames(reference["thread"])
        start = index = reference["index"]
        index += 1 until !frames[index] || (EmbeddedFrame === frames[index] && frames[index].position.positive?)
        { position: frames[index]&.position, own: index.equal?(start) }
      end

      private

      def hold
        Native.mute(1)
        Past.hold
        Native.mute(-1)
      end

      # How many positions back to stop. The first line of a method that is being entered is one ahead.
      def distance
        return 0 if Native.at_line?

        frames = EmbeddedFrame.stack
        entered = frames.first
        return -1 if entered&.iseq && entered.position.zero? && !Code.lineless_method?(entered.iseq)

        users = frames.find { |frame| frame.position.positive? && UserCode.path?(Code.path(frame.iseq)) }
        users ? Native.position - users.position : 0
      end
    end
  end
end
