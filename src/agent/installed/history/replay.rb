# frozen_string_literal: true

module Bindscope
  # The installed host's part in looking at the past. HOST.md says what each method promises.
  module Replay
    # As Errand in src/recorder/recorder.h.
    LAND = 1
    CHUNK = 65_536

    @aside = 0

    class << self
      # The library calls this in a copy, when the replay has got to where it was ordered.
      def errand(errand, channel)
        Stop.abandon
        return probe(channel) unless errand.equal?(LAND)

        # First, since from Ruby 3.3 `rb_thread_atfork` makes it look for signals again.
        HeldSignals.ignore_for_good
        Host.thread_id
        Libc.call(:rb_thread_atfork)
        Landing.hold(Channel.new(IO.for_fd(channel, "r+b")), [channel + 1, channel + 2])
      end

      def in_past? = Landing.held?
      def at_line? = LineRecorder.current_file.positive?
      def position = LineRecorder.position
      def locate(kind, holder, key) = Whereabouts.of(kind, holder, key)

      def aside
        RecorderLibrary.call(:aside, 1) if (@aside += 1).equal?(1)
        yield
      ensure
        RecorderLibrary.call(:aside, 0) if (@aside -= 1).zero?
      end

      def found(id, text, log)
        at = at_line? ? position : position + 1
        running = at_line? || entering? ? at : Positions.running(Host.thread_id).nonzero? || position
        line = "#{Json.generate({ id:, at:, position: running, (log ? :log : :text) => text })}\n".b
        until line.empty?
          written = Libc.call(:write, @channel, line, line.bytesize)
          line = written.positive? ? line.byteslice(written..) : Libc.call(:_exit, 0)
        end
      end

      def position_of(reference)
        positions = Positions.of(Stop.current, reference["thread"]).drop(reference["index"])
        { position: positions.compact.first, own: Integer === positions.first }
      end

      private

      # The hooks that it sets are too late for the current event, which may be the checkpoint's own.
      def probe(channel)
        @channel = channel
        aside do
          request = Json.parse(read_request)
          next tell_column(request["column"]) if request["column"]

          Probe.visit(request)
          Probe.visit_raise(CurrentEvent::ANY_HOOK) if CurrentEvent.kind.equal?(:raise)
          Probe.visit_call(CurrentEvent::ANY_HOOK) if at_line? && first_line_of_method?
        end
      end

      # The value as the program would read it, which runs ActiveRecord's code and so spoils this copy.
      def tell_column(column)
        record = Integer(column["holder"])
        is_there = RecorderLibrary.call(:class, record) == column["class"]
        found(0, is_there ? Native.object(record).read_attribute(column["name"]).inspect : "", true)
      ensure
        Libc.call(:_exit, 0)
      end

      def read_request
        request = String.new
        until request.end_with?("\n")
          length = Libc.call(:read, @channel, buffer = "\0".b * CHUNK, CHUNK)
          length.positive? ? request << buffer.byteslice(0, length) : Libc.call(:_exit, 0)
        end
        request
      end

      def running_iseq = Host.frames(Host.thread_id).first.iseq
      def first_line_of_method? = RecorderLibrary.call(:previous, position).zero? && Code.method?(running_iseq)

      # The method's first line is the next position.
      def entering?
        CurrentEvent.kind.equal?(:call) && LineRecorder.records?(CurrentEvent::ANY_HOOK.path) &&
          !Code.lineless_method?(running_iseq)
      end
    end
  end
end
