# frozen_string_literal: true

module Bindscope
  # The places that no rescue clause guards, in a table that plain_frames.c reads where it has been built. Two places
  # may share a slot, and then the one that has lost it is only looked at again.
  module PlainFrames
    LIBRARY = File.join(AGENT_ROOT, "installed", "plain_frames.so")
    SLOTS = 4096

    class << self
      def load
        function = !@count && Layout.known? && Native.symbol("bindscope_count_plain", LIBRARY)
        return unless function

        @table = Native.allocate(SLOTS * Native::WORD)
        @address = @table.to_i
        forget
        @count = Native.function_at(function, 4)
      end

      def loaded? = @count

      # How many of the `most` frames from this address outwards are known to be plain.
      def count(frame, frame_size, most) = @count.call(@address, frame, frame_size, most)

      def note(mark) = @table[mark / Native::WORD % SLOTS * Native::WORD, Native::WORD] = [mark].pack("J")

      def forget
        @table[0, SLOTS * Native::WORD] = "\0" * (SLOTS * Native::WORD) if @table
      end
    end

    Agent.on_start { load }
    Spot.on_forget { forget }
  end
end
