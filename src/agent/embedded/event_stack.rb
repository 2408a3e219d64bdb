# frozen_string_literal: true

module Bindscope
  # The control frames at the event that is being dispatched, read one at a time. HOST.md has the contract.
  class EventStack
    include EventFrames

    MARK_BYTES = 4

    def self.current = new

    attr_reader :length

    def initialize = @length = Native.event_marks(0, +"")

    def marks(start, count)
      bytes = "\0" * (count * MARK_BYTES)
      Native.event_marks(start, bytes)
      bytes.unpack("L*")
    end

    def passes_plain? = false
    def code(index) = EmbeddedFrame.without_collection { Native.event_code(index) }

    private

    def describe(index)
      fields = EmbeddedFrame.without_collection { Native.event_frame(index) }
      EmbeddedFrame.new(fields) if fields
    end
  end
end
