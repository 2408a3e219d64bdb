# frozen_string_literal: true

module Bindscope
  # The control frames at the event that is being dispatched, read one at a time. HOST.md has the contract.
  class EventStack
    include EventFrames

    # In words: of rb_iseq_t's body, and of the body's instructions.
    ISEQ_BODY = 2
    BODY_CODE = 1

    @formats = []

    def self.current = Layout.known? ? new(FiberContext.current) : Listed.new(Frames.of_this_thread)

    # For `unpack`: the first word, `pc`, of each of so many frames.
    def self.format(count) = @formats[count] ||= "Jx#{Layout.frame_size - Native::WORD}" * count

    attr_reader :length

    def initialize(context)
      @context = context
      @top = context.event_frame
      # The very last is a dummy.
      @length = ((context.stack_end - @top) / Layout.frame_size) - 1
    end

    def marks(start, count)
      @context.bytes_at(address(start), count * Layout.frame_size).unpack(EventStack.format(count))
    end

    def code(index)
      Native.without_moving do
        frame = Layout.control_frame(address(index))
        next unless frame.ruby?

        instructions = Native.words(Native.words(frame.iseq, ISEQ_BODY + 1).last, BODY_CODE + 1).last
        [Frames.wrap_address(frame.iseq), (frame.pc - instructions) / Native::WORD]
      end
    end

    private

    def describe(index)
      Native.without_moving do
        frame = Layout.control_frame(address(index))
        Frames.describe(@context.address, frame) if frame.ruby? || frame.c?
      end
    end

    def address(index) = @top + (index * Layout.frame_size)

    # For a Ruby whose memory is not known. Only a frame's line says where it is.
    class Listed
      def initialize(frames) = @frames = frames
      def length = @frames.length
      def marks(start, count) = @frames[start, count].map { |frame| frame.iseq ? [frame.iseq, frame.line] : 0 }
      def code(index) = @frames[index].iseq && [@frames[index].iseq, nil]
      def frame(index) = @frames[index]
    end
  end
end
