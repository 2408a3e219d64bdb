# frozen_string_literal: true

module Bindscope
  # Sends recorded events in packed batches, which batch.ts reads.
  #
  # The first row after a lull goes at once. The session then asks for the rest if no batch follows, so a program that
  # sleeps or waits for input holds nothing back.
  class TraceBuffer
    # Kind, site, line, thread, fiber, stamp, text.
    ROW = "CL<l<L<L<Q<Z*"
    FIELDS = 7
    BATCH = FIELDS * 1024
    # Kinds beyond those of the events.
    OVERFLOW = 253
    SITE = 254
    START = 255

    def initialize
      @fields = [START, 0, 0, 0, 0, 0, ""]
      @limit = 1
      @batch = BATCH
      @sending = Mutex.new
    end

    # One `push`, so that the rows of two threads cannot mix.
    def add(kind, site, line, strand, stamp, text) # rubocop:disable Metrics/ParameterLists
      make_room if @fields.push(kind, site, line, strand.thread, strand.fiber, stamp, text).length >= @limit
    end

    def define(site, description) = @fields.push(SITE, site, 0, 0, 0, 0, Json.generate(description))
    def overflowed(strand) = add(OVERFLOW, 0, 0, strand, 0, "")

    # For the session's request, which also comes when there is a lull.
    def poll
      @limit = 1
      flush
    end

    # For a moment after which no request may come.
    def drain
      flush
      @limit = 1
    end

    def stop_batching
      @batch = 1
      drain
    end

    private

    # While one thread waits for a slow reader, the others must not fill the memory.
    def make_room
      flush
      Thread.pass while @fields.length > BATCH * 8 && @sending.locked? && !@sending.owned?
    end

    def flush
      return if @fields.empty? || !@sending.try_lock

      begin
        @limit = @batch
        fields = @fields.slice!(0, @fields.length)
        packed = [fields.pack(ROW * (fields.length / FIELDS))].pack("m0")
        Host.write(%({"event":"trace","body":"#{packed}"})) if Agent.connected?
      ensure
        @sending.unlock
      end
    end
  end
end
