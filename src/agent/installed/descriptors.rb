# frozen_string_literal: true

module Bindscope
  # Points a standard descriptor that the program has redirected at the console, for what an evaluation prints past
  # `$stdout`: through STDOUT, a logger, C code or a command.
  module Descriptors
    Diversion = Struct.new(:name, :stream, :reader, :saved, :sync)
    # All that a pipe holds.
    CHUNK = 65_536
    F_SETFL = 4

    @diversions = []

    class << self
      def prepare = @dup2 = Native.function("dup2", 2, returns: :int)

      # Takes {name => stream}.
      def divert(streams)
        streams.each { |name, stream| start(name, stream) unless stream.closed? }
        yield
      ensure
        restore
        drain
        @diversions.each { |diversion| diversion.reader.close }.clear
      end

      # The program's threads are about to run.
      def restore
        @diversions.each do |diversion|
          saved = diversion.saved
          next unless saved

          diversion.saved = nil
          drain
          point(diversion.stream, saved, diversion.sync)
          saved.close
        end
      end

      def pipes = @diversions.select(&:saved).map(&:reader)

      def drain
        @diversions.each do |diversion|
          bytes = diversion.reader.read_nonblock(CHUNK, exception: false)
          ConsoleOutput.print(diversion.name, bytes) if String === bytes
        end
      end

      private

      def start(name, stream)
        reader, writer = IO.pipe
        # Ruby's pipes do not block, which a command does not expect.
        writer.fcntl(F_SETFL, 0)
        @diversions << Diversion.new(name, stream, reader, stream.dup, stream.sync)
        point(stream, writer, true)
      rescue SystemCallError
        nil
      ensure
        writer&.close
      end

      # `reopen` would change the stream's path and mode too.
      def point(stream, destination, sync)
        return if stream.closed?

        begin
          stream.flush
        rescue SystemCallError
          nil
        end
        stream.sync = sync
        @dup2.call(destination.fileno, stream.fileno)
      end
    end
  end
end
