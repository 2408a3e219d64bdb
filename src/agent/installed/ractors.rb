# frozen_string_literal: true

module Bindscope
  # A hook fires only in the Ractor that made it, so nothing can stop in another. The user is told when one starts.
  module Ractors
    NEW = Ractor.method(:new)

    class << self
      def watch
        @hook = TracePoint.new(:call) { Notice.once(:ractor) { explanation } unless Stop.evaluating? }
        @hook.enable(target: NEW)
      end

      def forget = @hook.disable

      private

      def explanation
        place = caller_locations.find { |location| !location.path.start_with?("<internal:") }
        "The program starts a Ractor#{" at #{SafeText.line(File.basename(place.path))}:#{place.lineno}" if place}. " \
          "Only the main Ractor is debugged: in the others, breakpoints and `debugger` are passed without a stop."
      end
    end

    Agent.on_start { watch }
    Agent.on_disconnect { forget }
  end
end
