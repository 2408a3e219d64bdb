# frozen_string_literal: true

module Bindscope
  # Records this process, once the session asks: every line where it can, and else the stops.
  module History
    # The engine cannot tell when a running program sent a message, so it is told first.
    module Stamps
      def notify(event, *)
        History.tell_position if event.eql?("log")
        super
      end
    end

    # The part of a Host that only one which records has.
    module Positioned
      def position = History.recorder&.position || 0
    end

    class << self
      attr_reader :address, :recorder

      def start(args)
        finish
        @address = args["address"]
        obstacle = LineRecorder.start(args) if args["reach"].eql?("lines")
        @recorder = obstacle || args["reach"].eql?("stops") ? StopRecorder.start : LineRecorder
        Agent.singleton_class.prepend(Stamps)
        Host.extend(Positioned)
        entered(Stop.current) if Stop.active?
        { reach: @recorder.equal?(LineRecorder) ? "lines" : "stops", obstacle: }
      end

      def finish
        @recorder&.finish
        @recorder = nil
      end

      def entered(stop)
        return if !@recorder || Replay.in_past?

        at_line = @recorder.entered(stop)
        Agent.notify("moment", { position: @recorder.position, stop: { atLine: at_line, depth: stop.frames.length } })
      end

      def tell_position = @recorder && Agent.notify("moment", { position: @recorder.position })
    end

    Stop.on_enter { |stop| entered(stop) }
    Stop.on_leave { @recorder&.left unless Replay.in_past? }
    Agent.on_disconnect { finish }
    Commands.define("record") { |args| start(args) }
    Commands.define("stopRecording") { finish }
  end
end
