# frozen_string_literal: true

module Bindscope
  # Sends what an evaluation prints to the console when the program has put other streams in place, as a test does to
  # capture output. Streams that the program has left alone lead there already.
  module ConsoleOutput
    STANDARD = { "stdout" => STDOUT, "stderr" => STDERR }.freeze # rubocop:disable Style/GlobalStdStream
    # Nothing holds an evaluation back as a full pipe would.
    MOST_BYTES = 1_000_000

    class << self
      # For each standard stream, the file that it was when the run began.
      attr_accessor :origins

      def identify = STANDARD.transform_values { |stream| identity_of(stream) }

      def divert(&)
        return yield if @room || !Stop.active?

        begin
          @room = MOST_BYTES
          redirected = STANDARD.reject { |name, stream| identity_of(stream).eql?(@origins[name]) }
          put_in_place(stand_in("stdout", $stdout, redirected), stand_in("stderr", $stderr, redirected))
          redirected.empty? ? yield : Host.divert_streams(redirected, &)
        ensure
          @room = nil
          put_in_place(original($stdout), original($stderr))
        end
      end

      # The program's own threads may run during an evaluation, and they keep to the program's streams.
      def diverting? = @room && Agent.connected? && Host.evaluating_thread?

      def original(value) = ConsoleStream === value ? value.__target__ : value

      def print(name, text)
        return unless @room&.positive? && !text.empty?

        Agent.notify("printed", { stream: name, bytes: [text.byteslice(0, @room)].pack("m0") })
        @room -= text.bytesize
        Notice.tell("The evaluation has printed 1 MB, and the rest is left out.") unless @room.positive?
      end

      private

      # Ruby calls `respond_to?` on whatever is assigned.
      def put_in_place(output, errors)
        $stdout = output unless Builtin.same?($stdout, output)
        $stderr = errors unless Builtin.same?($stderr, errors)
      end

      def identity_of(stream)
        stream.stat.then { |status| "#{status.dev}:#{status.ino}:#{status.mode}" }
      rescue IOError, SystemCallError
        "closed"
      end

      def stand_in(name, stream, redirected)
        untouched = STANDARD[name].equal?(stream) && !redirected.key?(name) && stream.singleton_methods.empty?
        untouched ? stream : ConsoleStream.new(name, stream)
      end
    end
  end
end
