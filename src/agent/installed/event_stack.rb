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
      @frame_size = Layout.frame_size
      # The very last is a dummy.
      @length = ((context.stack_end - @top) / @frame_size) - 1
    end

    def marks(start, count)
      @context.bytes_at(address(start), count * @frame_size).unpack(EventStack.format(count))
    end

    def passes_plain? = PlainFrames.loaded?
    def pass_plain(start, last) = start + PlainFrames.count(address(start), @frame_size, last + 1 - start)
    def mark(index) = @context.word_at(address(index))
    def note_plain(mark) = PlainFrames.note(mark)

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

    def address(index) = @top + (index * @frame_size)

    # For a Ruby whose memory is not known. Only a frame's line says where it is.
    class Listed
      def initialize(frames) = @frames = frames
      def length = @frames.length
      def passes_plain? = false
      def marks(start, count) = @frames[start, count].map { |frame| frame.iseq ? [frame.iseq, frame.line] : 0 }
      def code(index) = @frames[index].iseq && [@frames[index].iseq, nil]
      def frame(index) = @frames[index]
    end
  end
end
