# frozen_string_literal: true

module Bindscope
  # Connects a new Ruby process, and serves the messages that arrive while it runs.
  #
  # The engine announces those with a signal. A thread that waited for them would show in Thread.list, and would turn
  # off Ruby's detection of deadlocks.
  module Startup
    SIGNAL = "URG"

    class << self
      def run(boot_file)
        Handover.take(boot_file)
        prepare
        $stdout.sync = true if Handover.unbuffered?
        Quiet.run { connect } if Handover.address
        Quiet.run { Processes.follow }
      end

      private

      def prepare
        Native.load
        Layout.check
        Frames.prepare
      rescue LoadError => e
        abort "bindscope: cannot debug on #{RUBY_DESCRIPTION}: #{e.message}."
      end

      def connect
        Channel.current = Channel.connect(Handover.address)
        Signal.trap(SIGNAL) { Quiet.run { serve_arrivals } }
        Channel.current.write("!process #{Process.pid}")
        World.try_converse { Channel.current.read == "!attach" ? Attachment.attach : Attachment.await }
      rescue SystemCallError
        # Bindscope has gone, and the program runs without it.
        nil
      end

      def serve_arrivals
        overdue = false
        Quiet.uninterrupted do
          World.try_converse do
            while (line = Channel.current.poll)
              line == "!overdue" ? overdue = true : serve(line)
            end
            Attachment.leave if Channel.current.closed?
          end
        end
        Pause.overdue if overdue
      end

      def serve(line)
        case line
        when "!attach" then Attachment.attach
        when "!detach" then Attachment.detach
        else Agent.serve(line) if Agent.connected?
        end
      end
    end
  end
end
