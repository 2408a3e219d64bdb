# frozen_string_literal: true

module Bindscope
  # Keeps each stop as a sleeping fork. A position is the number of a stop. It needs no compiled code.
  module StopRecorder
    SIGKILL = 9
    NO_HANG = 1
    PID = Process.method(:pid)

    class << self
      attr_reader :position

      def start
        raise Commands::Refused, "This system cannot fork, so nothing can be recorded." unless HiddenFork.possible?

        @position = 0
        self
      end

      def entered(stop)
        @position += 1
        kept = { frames: stop.frames, line: stop.line, unwound: stop.unwound?, returned: stop.returned,
                 exception: stop.exception }
        live_pid = PID.call
        taken = HiddenFork.detach(-> { isolate }) { |channel| serve_orders(channel, live_pid, kept) }
        Agent.notify("stopNotKept", { position: }) unless taken
        true
      end

      def left = nil
      def finish = nil

      private

      def isolate
        Isolation.cut_off
        Channel.connect(History.address)
      end

      def greet(channel, role, number) = channel.tap { channel.write("#{role} #{number} #{Libc.call(:getpid)}") }

      # It lasts as long as its socket, and takes its copies along.
      def serve_orders(channel, live_pid, kept)
        greet(channel, "checkpoint", @position)
        while (id = channel.read)
          nil while Libc.call(:waitpid, -1, 0, NO_HANG).positive?
          HiddenFork.child { land(channel, id, live_pid, kept) }
        end
      ensure
        Libc.call(:kill, 0, SIGKILL)
      end

      def land(orders, id, live_pid, kept)
        orders.close
        HeldSignals.ignore_for_good
        # With another pid, ActiveRecord would connect to the database anew.
        Wrappers.redefine(Process.singleton_class, :pid, proc { live_pid })
        channel, *streams = %w[copy stdout stderr].map { |role| greet(Channel.connect(History.address), role, id) }
        Landing.hold(channel, streams.map { |stream| stream.instance_variable_get(:@io).fileno }, **kept)
      end
    end
  end
end
