# frozen_string_literal: true

module Bindscope
  # `Fiber.blocking` for Ruby 3.1, which lacks it. It sets what that method sets (cont.c and vm_core.h of 3.1): the
  # fiber's `blocking` bit, and the count that follows the thread's scheduler.
  module BlockingFiber
    # Three words after `first_proc`, in a byte that begins with two bits of status and one for `yielding`.
    FLAGS_AFTER_PROC = 3
    BLOCKING = 8
    FIBER_WORDS_TO_SEARCH = 200
    THREAD_WORDS_TO_SEARCH = 64

    class << self
      def run(&)
        return yield if Fiber.current.blocking?

        flags, count = addresses
        return Quiet.blocking(&) unless flags && count

        begin
          change(flags, count, 1)
          yield
        ensure
          change(flags, count, -1)
        end
      end

      private

      def addresses
        return unless Layout.known?

        thread = Layout.data_of(Thread.current)
        scheduler = index_in(thread, THREAD_WORDS_TO_SEARCH, Fiber.scheduler)
        [flags_offset && (Layout.data_of(Fiber.current) + flags_offset), scheduler && (thread + word(scheduler + 1))]
      end

      # Found in two new fibers, which must differ in that bit.
      def flags_offset
        @flags_offset ||= begin
          body = proc {}
          fibers = [false, true].map { |blocking| Fiber.new(blocking:, &body) }
          index = index_in(Layout.data_of(fibers[0]), FIBER_WORDS_TO_SEARCH, body)
          offset = index && word(index + FLAGS_AFTER_PROC)
          offset if offset && fibers.map { |fiber| Native.pointer(Layout.data_of(fiber))[offset] } == [0, BLOCKING]
        end
      end

      # A word at a time, so as not to read past what is looked for.
      def index_in(address, limit, object)
        wanted = Native.value_of(object)
        (0...limit).find { |index| Native.words(address + word(index), 1).first == wanted }
      end

      def word(index) = index * Native::WORD

      def change(flags, count, step)
        Native.pointer(flags)[0] += step * BLOCKING
        Native.pointer(count)[0, 4] = [Native.pointer(count)[0, 4].unpack1("L") + step].pack("L")
      end
    end
  end
end
