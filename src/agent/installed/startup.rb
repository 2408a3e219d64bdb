# frozen_string_literal: true

module Bindscope
  # Connects a new Ruby process, and serves the messages that arrive while it runs.
  module Startup
    class << self
      def run(boot_file)
        Handover.take(boot_file)
        return unless prepare

        $stdout.sync = true if Handover.unbuffered?
        Quiet.run { connect } if Handover.address
        Quiet.run { Processes.follow }
      end

      private

      def prepare
        Native.load
        Layout.check
        Frames.prepare
        Descriptors.prepare
        true
      rescue LoadError => e
        abort "bindscope: cannot debug on #{RUBY_DESCRIPTION}: #{e.message}." unless Handover.inherited?
      end

      def connect
        Channel.current = Channel.connect(Handover.address)
        Doorbell.answer { serve_arrivals }
        Attachment.join
      rescue SystemCallError
        # Bindscope has gone, and the program runs without it.
        nil
      end

      def serve_arrivals
        handled = Channel.current.handled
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
        Channel.current.handled > handled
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
