# frozen_string_literal: true

module Bindscope
  # The agent in a landing: a copy of the program as it was, which stops when the session says so and never runs on.
  # Each host has a Replay, which brings it there.
  module Past
    # It would end the copy, and on the embedded engine the history with it.
    module NoSuddenExit
      def exit!(*) = Replay.in_past? ? Kernel.exit : super
    end

    class << self
      # `kept` is for Stop.enter. It returns only if the copy is made the live program, or the session has gone.
      def hold(**kept)
        [Kernel, Kernel.singleton_class, Process.singleton_class].map { |owner| owner.prepend(NoSuddenExit) }
        while Replay.in_past? && (line = Host.read)
          Agent.serve(line)
          cause = @cause
          @cause = nil
          Stop.enter(cause[:reason], **cause.except(:reason), **kept) if cause
        end
      end

      def stop(cause)
        @cause = cause.transform_keys(&:to_sym)
        nil
      end
    end

    Commands.define("stopInPast") { |cause| stop(cause) }
    Commands.define("positionOf") { |args| Replay.position_of(args["frame"]) }
  end
end
