# frozen_string_literal: true

module Bindscope
  # Starts and stops the recorder, and sends its last rows before the process ends or becomes another.
  module Recording
    # An empty block with a hook on it, because the program's own hooks are off inside a hook.
    LAST_WORD = proc {}

    class << self
      def set(spec)
        return if spec.eql?(@spec)

        stop
        start(spec) unless spec["events"].empty?
      end

      def stop
        @hooks&.map(&:disable)
        @buffer&.drain
        @spec = @hooks = @buffer = @recorder = @sites = nil
      end

      def poll = @buffer&.poll
      def drain = @buffer&.drain

      def script_added(script)
        @sites&.reloaded(TracedFile.named(script.iseq.path)) if LoadedTexts.replaces_another?(script)
        @recorder&.script_added(script)
      end

      private

      def start(spec)
        @spec = spec
        @buffer = TraceBuffer.new
        @sites = TraceSites.new(@buffer)
        events = spec["events"].map(&:to_sym)
        @recorder = Recorder.new(@buffer, @sites, events:, libraries: spec["libraries"], timed: spec["timed"])
        @hooks = [exit_hook, @recorder]
        Departures.watch { depart }
        @recorder.enable
      end

      # A forked child is a new process to the session, so the sites are defined again.
      def depart
        @sites&.forget
        drain
      end

      def exit_hook
        @registered ||= Kernel.at_exit(&LAST_WORD)
        TracePoint.new(:b_call) { @buffer.stop_batching }.tap { |hook| hook.enable(target: LAST_WORD) }
      end
    end

    Scripts.on_add { |script| script_added(script) }
    Stop.on_enter { drain }
    Agent.on_disconnect { stop }
    Commands.define("setTraceRecording") do |args|
      set(args)
      nil
    end
    Commands.define("flushTrace") do
      poll
      nil
    end
  end
end
