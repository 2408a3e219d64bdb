# frozen_string_literal: true

module Bindscope
  # The running fiber's rb_execution_context_t. Two of its fields move from version to version, so they are found by
  # looking at what changes in it.
  class FiberContext
    WORDS_TO_SEARCH = 32
    # Those before it hold the stack and the interrupt flags.
    FIRST_WORD_TO_SEARCH = 5
    INTERRUPT_FLAG_WORD = 4
    EVENT_FRAME_OFFSET = Layout::EVENT_FRAME * Native::WORD
    PENDING_INTERRUPT = 2
    RAISED_EXCEPTION = 1
    RAISED_STACKOVERFLOW = 2

    # CRuby asks an exception for its backtrace while `raised_flag` is set.
    class Sample < StandardError
      attr_reader :seen

      def backtrace
        @seen ||= FiberContext.low_bytes
        []
      end
    end

    class << self
      attr_reader :raised_flag

      def known?
        @raised_flag = (Layout.known? && find_raised_flag) || false if NilClass === @raised_flag
        @raised_flag
      end

      # Only the latest is kept, and holds its fiber, which keeps the address good.
      def current
        latest = @latest
        latest&.fiber.equal?(Fiber.current) ? latest : (@latest = new)
      end

      def low_bytes = current.words.map { |word| word & 0xff }

      # Call it inside a hook.
      def trace_argument
        @trace_argument ||=
          current.words.index(Native.function("rb_tracearg_from_tracepoint", 1).call(0)) * Native::WORD
      end

      private

      def find_raised_flag
        before = low_bytes
        Kernel.raise Sample, cause: nil
      rescue Sample => e
        found = (FIRST_WORD_TO_SEARCH...WORDS_TO_SEARCH).select { before[_1].zero? && e.seen[_1] == RAISED_EXCEPTION }
        found.first * Native::WORD if found.length == 1
      end
    end

    attr_reader :fiber, :address, :stack_end

    def initialize
      @fiber = Fiber.current
      @address = Layout.context_of(Thread.current)
      @pointer = Native.pointer(@address)
      stack, size = words
      @stack_end = stack + (size * Native::WORD)
    end

    def words = @pointer[0, WORDS_TO_SEARCH * Native::WORD].unpack("J*")

    # Any memory can be read through one pointer, and making another would cost more than the reading.
    def bytes_at(address, count) = @pointer[address - @address, count]
    def word_at(address) = @pointer[address - @address, Native::WORD].unpack1("J")

    # The address of the control frame whose event is being dispatched.
    def event_frame = word_at(@pointer[FiberContext.trace_argument, Native::WORD].unpack1("J") + EVENT_FRAME_OFFSET)

    # No interrupt is taken while any bit of `raised_flag` is set, and the raise clears them all after its hooks.
    def put_off_interrupts = @pointer[FiberContext.raised_flag] = RAISED_STACKOVERFLOW

    # Leaves the thread's waiting interrupts for its next blocking call.
    def unflag_pending_interrupts
      offset = INTERRUPT_FLAG_WORD * Native::WORD
      @pointer[offset] = @pointer[offset] & ~PENDING_INTERRUPT
    end
  end
end
