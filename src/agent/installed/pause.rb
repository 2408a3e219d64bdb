# frozen_string_literal: true

module Bindscope
  # Stops at the next line of user code in any thread. When none comes soon, the main thread stops where it is.
  module Pause
    class << self
      def request
        return if @hook

        @hook = TracePoint.new(:line) do |event|
          stop_at_line if Stepping.stops_in?(event.path) && !Template.on_added_line?
        end
        @hook.enable
        Channel.current.write("!pausing")
      end

      # Called in the signal handler, so the stack is that of whatever it interrupted.
      def overdue
        Stop.enter("pause") if cancel
      end

      # Truthy if a pause was wanted.
      def cancel
        hook = @hook
        @hook = nil
        hook&.disable
        hook
      end

      private

      def stop_at_line
        Host.stop_at_line { Stop.enter("pause") } if cancel
      end
    end

    Stop.on_enter { cancel }
    Agent.on_disconnect { cancel }
  end
end
