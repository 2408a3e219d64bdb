# frozen_string_literal: true

module Bindscope
  # Stands for TracePoint.new(:raise), which the agent never uses. CRuby marks the fiber as raising while that hook
  # runs, and if anything escapes from it, be it a Timeout or a stack overflow, the next raise is fatal.
  class RaiseHook
    @enabled = []

    class << self
      # Hooks for these events, of which :raise may be one.
      def with(events, &)
        others = events - [:raise]
        [(TracePoint.new(*others, &) unless others.empty?), (new(&) if events.include?(:raise))].compact
      end

      # The newest runs first, as among TracePoints.
      def switch(hook, on)
        was_watching = !@enabled.empty?
        @enabled = (on ? [hook] : []) + @enabled.reject { |other| other.equal?(hook) }
        Host.watch_raises(!was_watching) if was_watching.equal?(@enabled.empty?)
      end

      # The host calls this at each raise.
      def dispatch(event)
        @enabled.each { |hook| hook.block.call(event) }
      rescue SystemStackError
        # There is no room to look at this raise. If it ends the program, it is shown then.
        nil
      rescue StandardError => e
        place = e.backtrace&.first
        raise unless place&.start_with?(AGENT_PATH)

        Notice.once("Bindscope could not look at an exception, and may have missed a stop: #{e.message} (#{place})")
      end
    end

    attr_reader :block

    def initialize(&block) = @block = block
    def enable = RaiseHook.switch(self, @enabled = true)
    def disable = RaiseHook.switch(self, @enabled = false)
    def enabled? = @enabled
  end
end
